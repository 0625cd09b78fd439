// Looks for a solution by trying substitutions, which is how the reference challenges "unsolvable".
#pragma once

#include <cstddef>
#include <optional>

#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"

namespace roworacle::reference {

struct Trial {
  // Binds every flexible variable. The enumeration found no counterexample of any size to a constraint under it.
  std::optional<Substitution> solution;
  // How many substitutions were ruled out, a partial one counting once.
  std::size_t rejected = 0;
};

// Tries up to some hundreds of substitutions, the plainest first, and fewer where they cost much. Throws OutOfBudget
// only when the time ends.
Trial find_small_solution(Terms& terms, const Tally& tally, Budget& budget);

}  // namespace roworacle::reference
