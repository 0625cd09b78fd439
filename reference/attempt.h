#pragma once

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <cstdint>

#include "reference/syntax/budget.h"

namespace roworacle::reference {

// Runs the work on at most `steps` of the budget, and on no more than half of what is left of it. False when the work
// had to be given up. Throws OutOfBudget only when the budget's time has ended.
inline bool attempt(Budget& budget, std::uint64_t steps, absl::FunctionRef<void(Budget&)> work) {
  steps = std::min(steps, budget.steps_left() / 2);
  Budget share(steps, budget.deadline());
  bool finished = true;
  try {
    work(share);
  } catch (const OutOfBudget&) {
    if (budget.deadline() && Budget::Clock::now() >= *budget.deadline()) throw;
    finished = false;
  }
  budget.spend(std::min(steps, share.spent()));
  return finished;
}

}  // namespace roworacle::reference
