#include "oracle/certificates/words.h"

#include <iterator>

#include "reference/syntax/unicode.h"

namespace roworacle::certificates {
namespace {

bool stands_for_itself(char32_t code) {
  if (code < 0x80) return code >= ' ' && code <= '~' && code != '"' && code != '\\';
  return code != Character::kInvalid && is_visible(code);
}

}  // namespace

void put_text(std::string& out, std::string_view text) {
  out += " \"";
  while (!text.empty()) {
    const Character next = first_character(text);
    const std::string_view bytes = text.substr(0, next.length);
    if (stands_for_itself(next.code)) {
      out += bytes;
    } else {
      for (const char byte : bytes)
        fmt::format_to(std::back_inserter(out), "\\x{:02x}", static_cast<unsigned char>(byte));
    }
    text.remove_prefix(next.length);
  }
  out += '"';
}

void put_variable(std::string& out, const Variable& variable) {
  put_word(out, variable.sort == Sort::Type ? "type" : variable.sort == Sort::Field ? "field" : "row");
  put_text(out, variable.name);
}

}  // namespace roworacle::certificates
