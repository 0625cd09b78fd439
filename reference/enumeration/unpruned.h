// The literal engine: every element within a bound, each put to `belongs`. It is slow, and stays so: its worth is that
// it has no shortcut to get wrong.
#pragma once

#include <absl/functional/function_ref.h>

#include <optional>
#include <span>

#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::reference {

// Elements are made of the terms' labels and spare keys, their constants with neighbours, and their variables.
struct Bound {
  // A constant has depth 0, and any other element one more than its deepest part. Each argument of a function is a
  // part.
  int depth;
  // The most that one function has. It is also the most components that a tuple has beyond the longest tuple type, and,
  // if some row has a domain or a rest, the most keys that a record has beyond the terms' labels.
  int pairs;
};

// A bound, with what it takes from the terms.
struct Coverage : Bound {
  // Nothing if there is no tuple type, so that every length is covered.
  std::optional<std::size_t> longest_tuple;
  // Nothing if no row has a domain or a rest, so that any number of keys is covered.
  std::optional<Labels> labels;
};

// Shows `accept` each element of the kind within the bound, and returns the first that it accepts, or null.
// Throws OutOfBudget.
ElementPtr find_element_within(std::span<const Term> terms, const Kind& kind, const Bound& bound, Budget& budget,
                               absl::FunctionRef<bool(const Element&)> accept);

struct LiteralSearch : Search {
  // No element within it is a witness. It is less than was asked for when the budget ended first.
  std::optional<Coverage> covered;
};

// Found, with a witness of the least depth; Exhausted, once it has covered all that the terms can tell apart; or else
// Bounded, or Unknown if it covered nothing.
LiteralSearch find_counterexample_within(const Inclusion& inclusion, const Bound& bound, Budget& budget);

// About how many steps that search takes when it finds no witness. It may be infinite.
double cost_of_search_within(const Inclusion& inclusion, const Bound& bound);

// If a witness is, then so is one that the search lists: it differs only in what the terms do not mention.
bool is_within(const Element& element, const Coverage& coverage);

}  // namespace roworacle::reference
