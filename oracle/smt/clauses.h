// A formula as the clauses that Z3 is given. A shared or nested conjunction is named by its node, and is defined only
// in the direction in which it is used (Plaisted and Greenbaum). Clauses leave Z3 nothing to rewrite, which is what
// keeps a small problem cheap, and its search independent of the terms that the context has seen before.
#pragma once

#include <absl/container/inlined_vector.h>

#include <vector>

#include "oracle/smt/circuit.h"

namespace roworacle::smt {

// A disjunction of distinct nodes, each as a variable.
using Clause = absl::InlinedVector<Formula, 4>;

// Satisfiable exactly when the goal is, and in each model the inputs make the goal true.
std::vector<Clause> clauses_of(const Circuit& circuit, Formula goal);

}  // namespace roworacle::smt
