// The words of a certificate. Each function appends a space and a word.
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <string>
#include <string_view>

#include "reference/syntax/term.h"

namespace roworacle::certificates {

inline void put_word(std::string& out, std::string_view word) {
  out += ' ';
  out += word;
}

// Without the space.
void append_number(std::string& out, std::integral auto number) {
  const fmt::format_int digits(number);
  out.append(digits.data(), digits.size());
}

void put_number(std::string& out, std::integral auto number) {
  out += ' ';
  append_number(out, number);
}

// In quotes, whatever its bytes.
void put_text(std::string& out, std::string_view text);

// Its sort and its name.
void put_variable(std::string& out, const Variable& variable);

template <typename Items, typename Put>
void put_list(std::string& out, const Items& items, Put put_item) {
  put_word(out, "[");
  for (const auto& item : items) put_item(item);
  put_word(out, "]");
}

}  // namespace roworacle::certificates
