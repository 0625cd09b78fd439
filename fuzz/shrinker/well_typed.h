// Shrinks a program that was built to have a type, so that it still has one. The ordinary shrinker would make a
// program that is rejected for a good reason.
#pragma once

#include <cstddef>
#include <functional>

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

// `drawn` is well-typed, and was generated in `scope`. So is the result, by construction: it is a closed part of a
// program that the generator makes of simpler choices, on the same side of the bound on expansion. A case without a
// tape shrinks only to its own closed parts.
Query shrink_well_typed(const Case& drawn, const Scope& scope, const std::function<bool(const Query&)>& still_rejected,
                        std::size_t attempts = 2000);

}  // namespace roworacle::fuzz
