// "Some element of bounded depth is in the left term and not in the right one", as a formula: def:indint, read on a
// symbolic element. Each header of constructors/ says which parts such an element has, and why they are enough.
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
  // How many records, functions, tuples and cells may be nested. At least 1.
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
