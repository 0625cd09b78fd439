// The order in which the shrinker descends. It is well-founded, so shrinking ends.
#pragma once

#include <compare>
#include <cstddef>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

struct Complexity {
  std::size_t nodes = 0;
  // Among queries with as many nodes: less for plainer forms, smaller numbers, closed tails and fewer distinct terms.
  std::size_t detail = 0;
  auto operator<=>(const Complexity&) const = default;
};

Complexity complexity_of(const Query& query);

}  // namespace roworacle::fuzz
