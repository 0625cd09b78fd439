// What the tests of the syntax share.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle {

struct Reading {
  std::vector<QueryStatement> queries;
  std::vector<std::string> errors;
};

inline Reading read_all(std::string bytes) {
  Reading reading;
  Reader reader("test.row", std::move(bytes));
  while (const auto statement = reader.next()) {
    if (const auto* query = std::get_if<QueryStatement>(&*statement)) reading.queries.push_back(*query);
    if (const auto* diagnostic = std::get_if<Diagnostic>(&*statement)) reading.errors.push_back(render(*diagnostic));
  }
  return reading;
}

// The single query of a text as the printer writes it, without the last `;`.
inline std::string reprinted(std::string_view text) {
  const QueryStatement read = read_query(text);
  const std::string printed = print_statements(read.query, read.expectation);
  return printed.substr(0, printed.size() - 2);
}

inline std::string first_error(std::string text) {
  const Reading reading = read_all(std::move(text));
  return reading.errors.empty() ? "no error" : reading.errors.front();
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace roworacle
