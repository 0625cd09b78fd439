// Saturation (fig:srules): a variable has a value only if its lower bound is below its upper one, which is one more
// constraint. It ends because the types met are Boolean combinations of finitely many atoms.
//
// The paper multiplies out the alternatives of all constraints first. Here they are choices, made one at a time as a
// SAT solver would: what leaves no choice is propagated at once, and the narrowest choice is next.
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
