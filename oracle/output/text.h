// Users' text on its way into an output. It may be long, and need not be UTF-8: a file's name, for one.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace roworacle {

// U+FFFD, which stands for what a format cannot hold.
inline constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";

constexpr bool is_control_byte(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7f'; }

// The character that a text starts with. Empty when those bytes are not UTF-8.
std::string_view leading_character(std::string_view text);

// One line of at most so many bytes and an ellipsis, with single spaces outside strings and no control character.
void append_one_line(std::string& out, std::string_view text, std::size_t most);
std::string one_line(std::string_view text, std::size_t most);

}  // namespace roworacle
