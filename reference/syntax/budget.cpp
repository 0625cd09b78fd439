#include "reference/syntax/budget.h"

#include <algorithm>

namespace roworacle {
namespace {

constexpr std::uint64_t kStepsBetweenChecks = 4096;

}  // namespace

Budget::Budget(std::uint64_t steps, std::optional<Clock::time_point> deadline)
    : steps_(steps), deadline_(deadline), next_check_(std::min(steps, kStepsBetweenChecks)) {}

void Budget::check() {
  if (spent_ > steps_) throw OutOfBudget("out of steps");
  if (deadline_ && Clock::now() >= *deadline_) throw OutOfBudget("out of time");
  next_check_ = std::min(steps_, spent_ + kStepsBetweenChecks);
}

}  // namespace roworacle
