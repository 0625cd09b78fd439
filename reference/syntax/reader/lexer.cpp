#include "reference/syntax/reader/lexer.h"

#include <fmt/core.h>

#include <algorithm>

#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/unicode.h"

namespace roworacle::reader {
namespace {

using Type = Token::Type;

char byte_at(std::string_view text, std::size_t at) { return at < text.size() ? text[at] : '\0'; }
bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_letter(char byte) { return byte == '_' || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'); }
bool is_wide(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

std::size_t end_of_digits(std::string_view text, std::size_t at) {
  while (is_digit(byte_at(text, at))) ++at;
  return at;
}

std::size_t end_of_name(std::string_view text, std::size_t at) {
  for (;;) {
    const char byte = byte_at(text, at);
    if (is_letter(byte) || is_digit(byte)) {
      ++at;
      continue;
    }
    if (!is_wide(byte)) return at;
    const Character next = first_character(text.substr(at));
    if (!continues_name(next.code)) return at;
    at += next.length;
  }
}

Token number(std::string_view text, std::size_t first_digit) {
  const std::size_t whole = end_of_digits(text, first_digit);
  std::size_t end = whole;
  if (byte_at(text, end) == '.' && is_digit(byte_at(text, end + 1))) end = end_of_digits(text, end + 1);
  if ((byte_at(text, end) | 0x20) == 'e') {
    const char sign = byte_at(text, end + 1);
    const std::size_t exponent = end + (sign == '+' || sign == '-' ? 2 : 1);
    if (is_digit(byte_at(text, exponent))) end = end_of_digits(text, exponent);
  }
  return {end == whole ? Type::Integer : Type::Float, text.substr(0, end)};
}

// A string that its line does not close is just an invalid quote, so that the `;` after it still counts.
Token string(std::string_view text) {
  for (std::size_t at = 1; at < text.size() && text[at] != '\n'; ++at) {
    if (text[at] == '"') return {Type::String, text.substr(0, at + 1)};
    if (text[at] == '\\' && byte_at(text, at + 1) != '\n') ++at;
  }
  return {Type::Invalid, text.substr(0, 1)};
}

Token dots(std::string_view text) {
  if (byte_at(text, 1) != '.') return {Type::Dot, text.substr(0, 1)};
  if (byte_at(text, 2) == '.') return {Type::Invalid, text.substr(0, 3)};
  if (text.size() == 2 || !starts_name(first_character(text.substr(2)).code)) return {Type::Dots, text.substr(0, 2)};
  return {Type::Variable, text.substr(0, end_of_name(text, 2))};
}

// The paper's signs, and names in other scripts.
Token wide_token(std::string_view text) {
  const auto [code, length] = first_character(text);
  const std::string_view sign = text.substr(0, length);
  switch (code) {
    case U'∨': return {Type::Or, sign};
    case U'∧': return {Type::And, sign};
    case U'∖': return {Type::Without, sign};
    case U'¬': return {Type::Not, sign};
    case U'→': return {Type::Arrow, sign};
    case U'⇒': return {Type::MapsTo, sign};
    case U'≤':
    case U'⩽': return {Type::Subtype, sign};
    case U'≥':
    case U'⩾': return {Type::Supertype, sign};
    case U'≃': return {Type::Equivalent, sign};
    case U'⊥':
    case U'𝟘':
    case U'𝟙': return {Type::Name, sign};
    default: break;
  }
  return starts_name(code) ? Token{Type::Name, text.substr(0, end_of_name(text, 0))} : Token{Type::Invalid, sign};
}

Token token_at_start(std::string_view text) {
  const char second = byte_at(text, 1);
  const auto one = [&](Type type) { return Token{type, {text.data(), 1}}; };
  const auto two = [&](Type type) { return Token{type, {text.data(), 2}}; };
  switch (text.front()) {
    case '(': return one(Type::LeftParenthesis);
    case ')': return one(Type::RightParenthesis);
    case '{': return one(Type::LeftBrace);
    case '}': return one(Type::RightBrace);
    case '[': return one(Type::LeftBracket);
    case ']': return one(Type::RightBracket);
    case ',': return one(Type::Comma);
    case ';': return one(Type::Semicolon);
    case '*': return one(Type::Star);
    case '@': return one(Type::At);
    case '|': return one(Type::Or);
    case '&': return one(Type::And);
    case '\\': return one(Type::Without);
    case '~': return one(Type::Not);
    case '?': return one(Type::Question);
    case ':': return second == '=' ? two(Type::Becomes) : one(Type::Colon);
    case '<': return second == '=' ? two(Type::Subtype) : one(Type::Invalid);
    case '>': return second == '=' ? two(Type::Supertype) : one(Type::Invalid);
    case '=': return second == '=' ? two(Type::Equivalent) : second == '>' ? two(Type::MapsTo) : one(Type::Equals);
    case '-': return second == '>' ? two(Type::Arrow) : is_digit(second) ? number(text, 1) : one(Type::Minus);
    case '.': return dots(text);
    case '"': return string(text);
    case '\'':
    case '^': {
      const std::size_t end = end_of_name(text, 1);
      return {end > 1 ? Type::Variable : Type::Invalid, text.substr(0, end)};
    }
    default: break;
  }
  if (is_letter(text.front())) return {Type::Name, text.substr(0, end_of_name(text, 1))};
  if (is_digit(text.front())) return number(text, 0);
  return is_wide(text.front()) ? wide_token(text) : one(Type::Invalid);
}

}  // namespace

Token first_token(std::string_view text) {
  while (!text.empty()) {
    const char byte = text.front();
    if (byte == ' ' || byte == '\n') {
      text.remove_prefix(1);
    } else if (byte == '#') {
      text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
    } else {
      const Token token = token_at_start(text);
      if (token.type != Type::Invalid || !is_blank(first_character(text).code)) return token;
      text.remove_prefix(token.text.size());
    }
  }
  return {Type::End, text};
}

std::string explain_invalid(std::string_view token) {
  const char32_t code = first_character(token).code;
  const auto among = [&](std::u32string_view codes) { return codes.find(code) != std::u32string_view::npos; };
  if (code == Character::kInvalid) {
    return fmt::format(
        "the byte 0x{:02X} is not valid UTF-8; the file seems to be in a legacy encoding, a code page such as "
        "Windows-1252 or Latin-1: save it as UTF-8",
        static_cast<unsigned char>(token.front()));
  }
  if (code == 0) return "a zero byte: this is a binary file, or text in an unknown encoding; save it as UTF-8";
  if (code == '"') return "this string is not closed on its line";
  if (among(U"'^")) return fmt::format("a variable needs a name after {}", cite(token));
  if (among(U"<>")) return fmt::format("{} is no relation; write `{}=`", cite(token), token);
  if (among(U".…")) return fmt::format("{} stands where two dots, `..`, are meant", cite(token));
  if (among(U"“”„‟«»″＂")) return fmt::format("{} is a typographic quote; write the straight quote `\"`", cite(token));
  if (among(U"‘’‚‛′´")) return fmt::format("{} is a typographic quote; write the straight quote `'`", cite(token));
  if (among(U"‐‑‒–—−")) return fmt::format("{} is a typographic dash; write the hyphen `-`", cite(token));
  if (code == '/') return "unexpected character `/`; a comment starts with `#`, and a difference is written `\\`";
  if (code == '!') return "unexpected character `!`; a complement is written `~`";
  if (code == U'\uFFFD') return "a replacement character (U+FFFD): the file was damaged by a change of encoding";
  constexpr char32_t kFullWidthOffset = U'！' - U'!';
  if (code >= U'！' && code <= U'～') {
    return fmt::format("{} is a full-width character; write `{}`", cite(token),
                       static_cast<char>(code - kFullWidthOffset));
  }
  const auto point = static_cast<std::uint32_t>(code);
  if (!is_visible(code)) return fmt::format("unexpected invisible character U+{:04X}", point);
  return fmt::format("unexpected character {} (U+{:04X})", cite(token), point);
}

}  // namespace roworacle::reader
