#include "reference/syntax/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <vector>

namespace roworacle {
namespace {

// Reordering a run of combining marks takes quadratic time, and no script stacks this many.
constexpr std::size_t kMostMarksInARow = 64;
// Normalization leaves alone the characters before this one.
constexpr char32_t kFirstMark = 0x300;

utf8proc_category_t category_of(char32_t code) { return utf8proc_category(static_cast<utf8proc_int32_t>(code)); }

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

bool is_ascii_byte(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

bool is_mark(char32_t code) {
  const auto category = category_of(code);
  return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC;
}

// Only marks, and the modern vowels and final consonants of Hangul, can combine with what precedes them. The ends of
// these ranges matter: utf8proc 2.8 drops a U+11A7 that it is shown after a syllable.
bool may_combine(char32_t code) {
  return code >= kFirstMark &&
         (is_mark(code) || (code >= 0x1161 && code <= 0x1175) || (code >= 0x11A8 && code <= 0x11C2));
}

// The length of the first character together with those that may combine with it. Such runs normalize one by one.
std::size_t length_of_run(std::string_view text) {
  std::size_t length = first_character(text).length;
  for (std::size_t marks = 0; length < text.size() && !is_ascii_byte(text[length]);) {
    const Character next = first_character(text.substr(length));
    if (!may_combine(next.code) || ++marks > kMostMarksInARow) break;
    length += next.length;
  }
  return length;
}

void append_composed(std::string& text, std::string_view run, std::vector<utf8proc_int32_t>& codes) {
  if (const Character first = first_character(run); first.length == run.size() && first.code < kFirstMark) {
    text += run;
    return;
  }
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  // No character decomposes into twice as many as it has bytes.
  codes.resize(2 * run.size());
  utf8proc_ssize_t count = utf8proc_decompose(bytes_of(run), std::ssize(run), codes.data(), std::ssize(codes), options);
  if (count < 0 || count > std::ssize(codes)) {
    text += run;
    return;
  }
  count = utf8proc_normalize_utf32(codes.data(), count, options);
  std::for_each_n(codes.begin(), count, [&](utf8proc_int32_t code) { append_utf8(text, static_cast<char32_t>(code)); });
}

}  // namespace

Character first_character(std::string_view text) {
  if (is_ascii_byte(text.front())) return {static_cast<char32_t>(text.front()), 1};
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  if (length <= 0) return {Character::kInvalid, 1};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(bytes.begin(), bytes.begin() + length);
}

bool is_ascii(std::string_view text) {
  unsigned char seen = 0;
  for (const char byte : text) seen |= static_cast<unsigned char>(byte);
  return seen < 0x80;
}

bool starts_name(char32_t code) {
  if (code < 0x80) return code == '_' || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
  const auto category = category_of(code);
  return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) || category == UTF8PROC_CATEGORY_NL;
}

bool continues_name(char32_t code) {
  if (code < 0x80) return starts_name(code) || (code >= '0' && code <= '9');
  const auto category = category_of(code);
  // Persian and the Indic scripts spell with the two joiners.
  return starts_name(code) || is_mark(code) || category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_NO ||
         code == U'\u200C' || code == U'\u200D';
}

bool is_capital(char32_t code) { return starts_name(code) && code != '_' && category_of(code) != UTF8PROC_CATEGORY_LL; }

bool is_blank(char32_t code) {
  constexpr std::u32string_view kInvisible = U"\t\n\v\f\r\x1A\u0085\u200B\u200E\u200F\u2060\uFEFF";
  const auto category = category_of(code);
  return (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP) ||
         kInvisible.find(code) != std::u32string_view::npos;
}

bool is_visible(char32_t code) {
  if (code < 0x80) return code >= ' ' && code != 0x7F;
  const auto category = category_of(code);
  return category != UTF8PROC_CATEGORY_CN && category < UTF8PROC_CATEGORY_ZS;
}

std::size_t width_of(char32_t code) {
  return static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(code)));
}

std::string composed(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  std::vector<utf8proc_int32_t> codes;
  while (!text.empty()) {
    const std::size_t ascii = std::ranges::find_if_not(text, is_ascii_byte) - text.begin();
    // The last ASCII character may be the base of an accent.
    const std::size_t settled = ascii == text.size() || ascii == 0 ? ascii : ascii - 1;
    result += text.substr(0, settled);
    text.remove_prefix(settled);
    if (text.empty()) break;
    const std::size_t length = length_of_run(text);
    append_composed(result, text.substr(0, length), codes);
    text.remove_prefix(length);
  }
  return result;
}

}  // namespace roworacle
