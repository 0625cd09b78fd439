// What the reader and the printer must agree on about characters.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace roworacle {

struct Character {
  static constexpr char32_t kInvalid = 0xFFFF'FFFF;
  char32_t code;
  // In bytes. A byte that starts no UTF-8 sequence is an invalid character of length 1.
  std::size_t length;
};

// The text is not empty.
Character first_character(std::string_view text);
void append_utf8(std::string& text, char32_t code);
bool is_ascii(std::string_view text);

// The two halves in which UTF-16 and JSON write a character beyond U+FFFF.
inline bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
inline bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }
inline char32_t from_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

bool starts_name(char32_t code);
bool continues_name(char32_t code);
// The letters of scripts without case count as capitals.
bool is_capital(char32_t code);
// Spaces of any width, and the invisible marks that editors leave between words.
bool is_blank(char32_t code);
bool is_visible(char32_t code);
// The cells that it takes in a terminal.
std::size_t width_of(char32_t code);

// Normalization form C. Bytes that are not UTF-8 stay as they are.
std::string composed(std::string_view text);

}  // namespace roworacle
