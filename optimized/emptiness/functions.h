// The arrow rule. A function escapes a negated arrow by having a pair that it forbids, which no positive arrow may
// forbid. Pairs are independent, so each negated arrow is one question about pairs, and Φ answers it.
#pragma once

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

// Of any arity. Null when there is none.
const Specimen* find_function(Emptiness& emptiness, const Parts& parts);

}  // namespace roworacle::optimized
