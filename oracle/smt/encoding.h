// "Some element of bounded depth is in the left term and not in the right one", as a formula: def:indint, read on a
// symbolic element.
//
// A function needs one pair for each arrow that occurs negatively at its position. For take a counterexample, keep one
// offending pair for each such arrow that the function is not in, and drop all other pairs. The function is still
// outside those arrows, and has left none, since fewer pairs offend less: it is still a counterexample. So each
// negative arrow owns a pair, and an arrow that occurs only negatively looks at no other.
//
// Invariant: the formula of a positive term implies membership, and that of a negative term follows from it.
#pragma once

#include <cstddef>
#include <optional>

#include "oracle/smt/circuit.h"
#include "oracle/smt/symbolic_element.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::smt {

struct Bound {
  // How many records and functions may be nested. At least 1.
  std::size_t depth;
  // Of the encoding: the nodes and edges of its circuit, and the terms that look at each position.
  std::size_t size;
};

struct Problem {
  Circuit circuit;
  SymbolicElement element;
  Formula goal;
  // No term looks below the depth. Then a counterexample of any size shrinks to one that the element can be.
  bool covers = true;
};

// Nothing when the encoding outgrows its size. Throws OutOfBudget.
std::optional<Problem> encode(const Inclusion& inclusion, Bound bound, Budget& budget);

}  // namespace roworacle::smt
