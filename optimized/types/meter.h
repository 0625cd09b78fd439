// What the tables of an engine charge their work and their memory to.
#pragma once

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "reference/syntax/budget.h"

namespace roworacle::optimized {

// The tables outlive a query and its budget, so they hold this instead.
class Meter {
 public:
  void charge_to(Budget& budget) { budget_ = &budget; }
  Budget& budget() const { return *budget_; }
  void spend(std::uint64_t steps = 1) const { budget_->spend(steps); }

  // Whether `work` ends within so many steps. If not, it was cut short by an exception.
  bool attempt(std::uint64_t steps, absl::FunctionRef<void()> work) {
    Budget share(std::min(steps, budget_->steps_left()), budget_->deadline());
    Budget* const whole = std::exchange(budget_, &share);
    bool ended = true;
    try {
      work();
    } catch (const OutOfBudget&) {
      ended = false;
    }
    budget_ = whole;
    spend(share.spent());
    return ended;
  }

  // Accounts for memory that stays until the tables are dropped.
  void retain(std::size_t bytes) {
    retained_ += bytes;
    if (retained_ > kMemoryLimit) throw OutOfBudget("out of memory");
  }
  std::size_t retained() const { return retained_; }

 private:
  // Low enough that a table which is doubling, and the query's syntax, still fit in 1 GiB beside it.
  static constexpr std::size_t kMemoryLimit = std::size_t{512} << 20;

  Budget* budget_ = nullptr;
  std::size_t retained_ = 0;
};

}  // namespace roworacle::optimized
