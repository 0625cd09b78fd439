#include "reference/syntax/printer/spelling.h"

#include <fmt/format.h>

#include "reference/syntax/budget.h"
#include "reference/syntax/input_limits.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/unicode.h"

namespace roworacle::printer {
namespace {

// The reader would change a bare name that is not composed. In quotes such text is safe from it, but looks just like
// its composed form, so it is escaped.
bool is_composed(std::string_view text) { return is_ascii(text) || composed(text) == text; }

bool is_identifier(std::string_view text) {
  if (text.empty() || !starts_name(first_character(text).code)) return false;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, length] = first_character(rest);
    if (!continues_name(code)) return false;
    rest.remove_prefix(length);
  }
  return is_composed(text);
}

void write_escape(std::string& out, char32_t code) {
  if (code > 0xFFFF) {
    write_escape(out, 0xD800 + ((code - 0x10000) >> 10));
    code = 0xDC00 + (code & 0x3FF);
  }
  out += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(code));
}

void write_quoted(std::string& out, std::string_view text, bool ascii_only = false) {
  constexpr std::u32string_view kEscaped = U"\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  const std::size_t start = out.size();
  out += '"';
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, length] = first_character(rest);
    if (const std::size_t known = kEscaped.find(code); known != std::u32string_view::npos) {
      out += {'\\', kLetters[known]};
    } else if (is_visible(code) && (length == 1 || !ascii_only)) {
      out += rest.substr(0, length);
    } else {
      write_escape(out, code == Character::kInvalid ? U'\uFFFD' : code);
    }
    rest.remove_prefix(length);
  }
  out += '"';
  if (is_composed(std::string_view(out).substr(start))) return;
  out.resize(start);
  write_quoted(out, text, true);
}

}  // namespace

void write_label(std::string& out, std::string_view label) {
  if (is_identifier(label)) {
    out += label;
  } else {
    write_quoted(out, label);
  }
}

void write_variable(std::string& out, const Variable& variable) {
  out += variable.sort == Sort::Type ? "'" : variable.sort == Sort::Field ? "^" : "..";
  out += variable.name;
}

void write_constant(std::string& out, std::int64_t integer) {
  const fmt::format_int digits(integer);
  out.append(digits.data(), digits.size());
}

void write_constant(std::string& out, double number) {
  const std::string text = fmt::format("{}", number);
  out += text;
  if (text.find_first_of(".e") == std::string::npos) out += ".0";
}

void write_constant(std::string& out, const String& string) { write_quoted(out, string.text); }

void write_constant(std::string& out, const Atom& atom) {
  if (atom.name != "true" && atom.name != "false") out += ':';
  write_label(out, atom.name);
}

void require_room(const std::string& out) {
  require_stack();
  if (out.size() > kLargestStatement) throw OutOfBudget("too large to print");
}

}  // namespace roworacle::printer
