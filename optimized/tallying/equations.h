// From saturated bounds to equations (sec:solving): `v = (lower | v') & upper`, for a fresh v'.
//
// The result is reproductive: any solution s of the bounds is an instance of it, by v' := s(v).
#pragma once

#include "optimized/tallying/merging.h"

namespace roworacle::optimized {

Assignments equations_of(Unknowns& unknowns, const ConstraintSet& set);

}  // namespace roworacle::optimized
