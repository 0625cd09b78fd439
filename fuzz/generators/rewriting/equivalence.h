// Rewrites a term into another that holds the same elements, and whose row variables have the same kinds.
#pragma once

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// Applies up to `steps` laws, each at a random place, and stops early when the term has grown large.
Term draw_equivalent(Workbench& bench, Term term, const Kind& kind, std::size_t steps);

}  // namespace roworacle::fuzz
