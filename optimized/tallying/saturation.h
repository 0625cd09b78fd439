// Saturation (fig:srules): a variable has a value only if its lower bound is below its upper one, which is one more
// constraint. It ends because the types met are Boolean combinations of finitely many atoms.
#pragma once

#include <cstdint>
#include <span>

#include "optimized/tallying/normalisation.h"

namespace roworacle::optimized {

// With One, the search stops at the first set that has a solution for certain.
enum class Wanted : std::uint8_t { All, One };

// The saturated sets of bounds under which all the types are empty.
Alternatives saturate(Normaliser& normaliser, std::span<const Type> constraints, Wanted wanted);

}  // namespace roworacle::optimized
