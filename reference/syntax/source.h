// Places in a file, and the errors that point at them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace roworacle {

// A file's name as the user gave it, and its text in UTF-8.
struct Source {
  std::string name;
  std::string text;
  // Optional: the number of lines that end before each block of the text, so that a line is found without a long scan.
  std::vector<std::size_t> lines_before_block;
};

std::shared_ptr<const Source> make_source(std::string name, std::string text);

// Bytes of a source. A span without one belongs to generated syntax.
struct Span {
  std::shared_ptr<const Source> source;
  std::size_t begin = 0;
  std::size_t end = 0;
};

// Both count from 1, and a column counts characters.
struct Place {
  std::size_t line = 1;
  std::size_t column = 1;
};
Place place_of(const Source& source, std::size_t offset);

struct Diagnostic {
  Span span;
  std::string message;
};

// "file:line:column: error: message", then the line (cut down when long) and a caret under the span.
// Ends with a newline.
std::string render(const Diagnostic& diagnostic);

}  // namespace roworacle
