// Every element within a bound, each put to `belongs`. Far too slow for use: it is what the pruning is tested against.
#pragma once

#include <absl/functional/function_ref.h>

#include <span>

#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::reference {

// Elements are made of the terms' labels and a spare one, their constants with neighbours, and their variables.
struct Bound {
  // A constant has depth 0, and a record, a row or a function one more than its deepest part.
  int depth;
  // The most that one function has.
  int pairs;
};

// Shows `accept` each element of the kind within the bound, and returns the first that it accepts, or null.
// Throws OutOfBudget.
ElementPtr find_element_within(std::span<const Term> terms, const Kind& kind, const Bound& bound, Budget& budget,
                               absl::FunctionRef<bool(const Element&)> accept);

// Found, with a witness of the least depth, or Bounded. When the budget ends first, `detail` states the lesser bound
// that was covered, and the outcome is Unknown if none was.
Search find_counterexample_within(const Inclusion& inclusion, const Bound& bound, Budget& budget);

}  // namespace roworacle::reference
