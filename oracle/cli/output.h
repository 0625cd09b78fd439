// Standard output, buffered, and standard error, in the order in which they were written.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace roworacle::cli {

// Escape sequences, which are empty unless a terminal wants colour.
struct Palette {
  std::string_view bold, faint, red, green, yellow, reset;
};

class Output {
 public:
  Output();

  const Palette& palette() const { return palette_; }

  // Throws FileError, as the next two do: a result that is lost must not look like one that passed.
  void write(std::string_view text);
  void flush();
  // To standard error.
  void complain(std::string_view text);

 private:
  bool is_terminal_;
  Palette palette_;
  std::string buffer_;
  std::chrono::steady_clock::time_point flushed_;
};

// A line for standard error about something that has no place in a file.
std::string error_line(std::string_view message);

}  // namespace roworacle::cli
