#include "oracle/output/text.h"

#include <algorithm>

#include "reference/syntax/unicode.h"

namespace roworacle {
namespace {

bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r'; }

bool is_control(std::string_view character) {
  if (character.size() == 1) return character[0] < ' ' || character[0] == '\x7F';
  return character >= "\xC2\x80" && character <= "\xC2\x9F";
}

// Most text needs no change.
bool is_plain_line(std::string_view text) {
  return std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; }) &&
         text.find("  ") == std::string_view::npos;
}

}  // namespace

std::string_view leading_character(std::string_view text) {
  if (text.empty()) return {};
  const Character first = first_character(text);
  return text.substr(0, first.code == Character::kInvalid ? 0 : first.length);
}

void append_one_line(std::string& out, std::string_view text, std::size_t most) {
  if (text.size() <= most && is_plain_line(text)) {
    out += text;
    return;
  }
  const std::size_t start = out.size();
  bool in_string = false;
  bool escaped = false;
  while (!text.empty() && out.size() - start < most) {
    if (!in_string && is_blank(text.front())) {
      while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
      out += ' ';
      continue;
    }
    const std::string_view character = leading_character(text);
    out += character.empty() || is_control(character) ? kReplacementCharacter : character;
    if (character == "\"" && !escaped) in_string = !in_string;
    escaped = in_string && !escaped && character == "\\";
    text.remove_prefix(std::max<std::size_t>(1, character.size()));
  }
  if (!text.empty()) out += "...";
}

std::string one_line(std::string_view text, std::size_t most) {
  std::string line;
  append_one_line(line, text, most);
  return line;
}

}  // namespace roworacle
