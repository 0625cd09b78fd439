// Harmonisation (fig:hrules), for a constraint set with row variables that overlap and have no interpolant.
//
// One of them is split into a fresh field variable for each label that the others lack, and a fresh tail, in every
// constraint of the set at once. A solution in which that variable is no such product is lost, and this is the only
// step of tallying that loses any. Which solutions those are depends on the variable, so each is tried in turn.
#pragma once

#include <vector>

#include "optimized/tallying/merging.h"

namespace roworacle::optimized {

struct Harmonised {
  // The equation of the variable that was split.
  Assignment split;
  // The types that must be empty. None mentions that variable.
  std::vector<Type> constraints;
};

// The variables worth splitting, in their order.
Levels tangled_variables(const Unknowns& unknowns, const ConstraintSet& set);

Harmonised harmonise(Unknowns& unknowns, const ConstraintSet& set, Level variable);

}  // namespace roworacle::optimized
