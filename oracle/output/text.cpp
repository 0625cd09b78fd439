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

// The length of a start that needs no change, and in which no string begins or ends. Most text is all like that.
std::size_t plain_length(std::string_view text) {
  const auto is_plain = [](char byte) { return byte > ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
  std::size_t length = 0;
  for (; length < text.size(); ++length) {
    if (is_plain(text[length])) continue;
    if (text[length] != ' ' || length + 1 == text.size() || is_blank(text[length + 1])) break;
  }
  return length;
}

}  // namespace

std::string_view leading_character(std::string_view text) {
  if (text.empty()) return {};
  const Character first = first_character(text);
  return text.substr(0, first.code == Character::kInvalid ? 0 : first.length);
}

void append_one_line(std::string& out, std::string_view text, std::size_t most) {
  const std::size_t start = out.size();
  bool in_string = false;
  bool escaped = false;
  while (!text.empty() && out.size() - start < most) {
    if (const std::size_t plain = plain_length(text.substr(0, most - (out.size() - start)))) {
      out += text.substr(0, plain);
      text.remove_prefix(plain);
      escaped = false;
      continue;
    }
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
