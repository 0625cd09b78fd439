#include "reference/syntax/reader/literals.h"

#include <absl/container/flat_hash_set.h>

#include <charconv>
#include <optional>

#include "reference/syntax/input_limits.h"
#include "reference/syntax/reader/lexer.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/unicode.h"

namespace roworacle::reader {
namespace {

constexpr std::size_t kUnicodeEscape = 6;

template <typename Number, typename... Base>
std::optional<Number> number_in(std::string_view text, Base... base) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base...);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

// The unit of the \uXXXX that starts a text.
std::optional<char32_t> escaped_unit(std::string_view text) {
  if (text.size() < kUnicodeEscape || !text.starts_with("\\u")) return std::nullopt;
  return number_in<std::uint32_t>(text.substr(2, 4), 16);
}

Character escaped_character(std::string_view text) {
  constexpr std::string_view kLetters = "\"\\/bfnrt";
  constexpr std::u32string_view kMeanings = U"\"\\/\b\f\n\r\t";
  if (const std::size_t known = kLetters.find(text[1]); known != std::string_view::npos) return {kMeanings[known], 2};
  const std::optional<char32_t> unit = escaped_unit(text);
  if (!unit) {
    const std::string_view escape = text.substr(0, 1 + first_character(text.substr(1)).length);
    fail(escape, R"(bad escape {}; the escapes are \" \\ \/ \b \f \n \r \t and \u with four hexadecimal digits)",
         cite(escape));
  }
  if (!is_high_surrogate(*unit) && !is_low_surrogate(*unit)) return {*unit, kUnicodeEscape};
  const std::optional<char32_t> low = escaped_unit(text.substr(kUnicodeEscape));
  if (!is_high_surrogate(*unit) || !low || !is_low_surrogate(*low)) {
    fail(text.substr(0, kUnicodeEscape), "this escape is half of a surrogate pair, and so no character");
  }
  return {from_surrogates(*unit, *low), 2 * kUnicodeEscape};
}

std::string unquoted(std::string_view text) {
  text = text.substr(1, text.size() - 2);
  if (is_ascii(text) && text.find('\\') == std::string_view::npos) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = text.front() == '\\' ? escaped_character(text) : first_character(text);
    if (code == Character::kInvalid) fail(text.substr(0, 1), "{}", explain_invalid(text));
    append_utf8(result, code);
    text.remove_prefix(length);
  }
  return result;
}

}  // namespace

std::int64_t integer_of(const Tree& integer) {
  const auto value = number_in<std::int64_t>(integer.text);
  if (!value) fail_at_limit(integer.text, "this integer is out of range: an element has 64 bits");
  return *value;
}

std::int64_t bounded_integer_of(const Tree& integer) {
  const auto value = number_in<std::int64_t>(integer.text);
  if (!value || *value > Interval::kLiteralLimit || *value < -Interval::kLiteralLimit) {
    fail_at_limit(integer.text, "this integer is out of range: a literal lies between -10^18 and 10^18");
  }
  return *value;
}

std::size_t count_of(const Tree& integer, std::string_view role) {
  const auto value = number_in<std::int64_t>(integer.text);
  if (value ? *value < 0 : integer.text.front() == '-')
    fail(integer.text, "{} cannot be negative: it counts from 0", role);
  if (!value || static_cast<std::size_t>(*value) > kLargestIndex) {
    fail_at_limit(integer.text, "this is too large for {}: the limit is {}", role, kLargestIndex);
  }
  return static_cast<std::size_t>(*value);
}

bool is_integer(const Tree& leaf, std::int64_t value) {
  return leaf.shape == Shape::Integer && number_in<std::int64_t>(leaf.text) == value;
}

double float_of(const Tree& number) {
  const auto value = number_in<double>(number.text);
  if (!value) fail(number.text, "this float is out of range");
  return *value;
}

std::string text_of(const Tree& leaf) {
  const std::string_view text = leaf.text.substr(leaf.shape == Shape::Atom ? 1 : 0);
  return text.front() == '"' ? unquoted(text) : std::string(text);
}

KeyDomain key_domain_of(const Tree& name) {
  std::vector<std::string_view> known;
  for (const KeyDomain domain : kKeyDomains) {
    if (spells(name.text, name_of(domain))) return domain;
    known.push_back(name_of(domain));
  }
  fail(name.text, "unknown key domain {}: the domains are `atom`, `int`, `float` and `string`{}", cite(name.text),
       suggestion(name.text, known));
}

Sort sort_of_variable(const Tree& variable) {
  const char sigil = variable.text.front();
  return sigil == '\'' ? Sort::Type : sigil == '^' ? Sort::Field : Sort::Row;
}

Variable variable_of(const Tree& variable) {
  const Sort sort = sort_of_variable(variable);
  return {sort, std::string(variable.text.substr(sort == Sort::Row ? 2 : 1))};
}

void require_distinct_labels(const Tree& record) {
  if (record.size < 2) return;
  absl::flat_hash_set<Label> seen;
  for (const Tree& entry : record.children()) {
    if (entry.shape != Shape::Field && entry.shape != Shape::Lacked) continue;
    if (!seen.insert(text_of(entry[0])).second) {
      fail(entry[0].text, "duplicate label {}: a label stands once in a record or a row", cite(entry[0].text));
    }
  }
}

}  // namespace roworacle::reader
