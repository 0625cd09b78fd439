// The solution that a tallying problem is built around.
#pragma once

#include <utility>
#include <vector>

#include "fuzz/generators/drawing/workbench.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

struct Planting {
  // No bound variable occurs in its terms, and none of its rows is empty.
  Substitution solution;
  // The variables of the vocabulary that it does not bind.
  std::vector<Variable> fixed;
  // Pairs of types that the solution makes equivalent, because it was made from them.
  std::vector<std::pair<Term, Term>> equations;
  // For each binding, a constraint that the solution meets and that the empty term in its place does not.
  std::vector<Relation> anchors;
  bool recursive = false;
};

// Binds or fixes each variable of the vocabulary.
Planting draw_planting(Workbench& bench);

}  // namespace roworacle::fuzz
