// Constraints that share no flexible variable are solved apart, so that a choice in one is never retried for another.
#pragma once

#include <span>
#include <vector>

#include "optimized/tallying/unknowns.h"

namespace roworacle::optimized {

std::vector<std::vector<Type>> independent_groups(const Unknowns& unknowns, std::span<const Type> constraints);

}  // namespace roworacle::optimized
