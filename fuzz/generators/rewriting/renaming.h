// The same query under other names and numbers.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

struct Name {
  enum class Space : std::uint8_t {
    Label,
    Atom,
    String,
    TypeVariable,
    FieldVariable,
    RowVariable,
    Parameter,
    Declared
  };
  Space space;
  std::string text;
  auto operator<=>(const Name&) const = default;
};

// What is not listed stays. Numbers must keep their order. Where two names end up alike, the query may be invalid.
struct Renaming {
  std::map<Name, std::string> names;
  std::map<std::int64_t, std::int64_t> numbers;
};

// What a query mentions, each once: the names from left to right, and the numbers in order.
struct Mentions {
  std::vector<Name> names;
  std::vector<std::int64_t> numbers;
};
Mentions mentions_of(const Query& query);

// The result has a store of its own, and no two of its operands share a recursive type.
Query rename(const Query& query, const Renaming& renaming);

}  // namespace roworacle::fuzz
