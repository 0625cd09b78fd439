#include "oracle/output/text.h"

#include <algorithm>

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

std::string_view first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return text.substr(0, 1);
  const std::size_t size = byte(0) >= 0xF0 ? 4 : byte(0) >= 0xE0 ? 3 : 2;
  if (byte(0) < 0xC2 || byte(0) > 0xF4 || text.size() < size) return {};
  // The second byte rules out overlong forms, surrogates, and what lies beyond U+10FFFF.
  const unsigned least = byte(0) == 0xE0 ? 0xA0 : byte(0) == 0xF0 ? 0x90 : 0x80;
  const unsigned most = byte(0) == 0xED ? 0x9F : byte(0) == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < least || byte(1) > most) return {};
  for (std::size_t i = 2; i < size; ++i) {
    if (byte(i) < 0x80 || byte(i) > 0xBF) return {};
  }
  return text.substr(0, size);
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
    const std::string_view character = first_character(text);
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
