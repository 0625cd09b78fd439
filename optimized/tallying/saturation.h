// Saturation (fig:srules): a variable has a value only if its lower bound is below its upper one, which is one more
// constraint. It ends because the types met are Boolean combinations of finitely many atoms.
#pragma once

#include <span>

#include "optimized/tallying/normalisation.h"

namespace roworacle::optimized {

// The saturated sets of bounds under which all the types are empty.
Alternatives saturate(Normaliser& normaliser, std::span<const Type> constraints);

}  // namespace roworacle::optimized
