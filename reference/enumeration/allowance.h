#pragma once

#include <cstddef>
#include <cstdint>

#include "reference/syntax/budget.h"

namespace roworacle::reference {

// A budget, and a ceiling on memory that holds even where steps are unlimited. A copy draws on the same budget and
// counts its own memory on top of the original's, so work that frees what it takes is given a copy.
class Allowance {
 public:
  explicit Allowance(Budget& budget) : budget_(&budget) {}

  Budget& budget() const { return *budget_; }
  void spend(std::uint64_t steps = 1) const { budget_->spend(steps); }

  void allocate(std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ > kMostBytes) throw OutOfBudget("out of memory");
    spend(1 + bytes / kBytesInAStep);
  }

 private:
  static constexpr std::size_t kMostBytes = std::size_t{256} << 20;
  static constexpr std::size_t kBytesInAStep = 32;

  Budget* budget_;
  std::size_t bytes_ = 0;
};

}  // namespace roworacle::reference
