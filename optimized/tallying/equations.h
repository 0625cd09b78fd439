// From saturated bounds to a substitution (sec:solving), by the equations `v = (lower | v') & upper`, for a fresh v'.
//
// The result is reproductive: any solution s of the bounds is an instance of it, by v' := s(v).
#pragma once

#include "optimized/tallying/merging.h"

namespace roworacle::optimized {

struct Solved {
  Assignments assignments;
  // False when interpolants were given their lower bounds. Each v' of theirs can double the clauses of a solution, and
  // one of a million clauses can be neither read nor checked.
  bool reproductive = true;
};

// `splits` are the equations of the variables that harmonisation split on the way to the set.
Solved solve_bounds(Unknowns& unknowns, const ConstraintSet& set, const Assignments& splits);
// One solution, in which each variable is its lower bound. It is far smaller than the most general one.
Solved least_solution(Unknowns& unknowns, const ConstraintSet& set, const Assignments& splits);

}  // namespace roworacle::optimized
