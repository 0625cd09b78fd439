// What an engine may spend on one query.
#pragma once

#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>

namespace roworacle {

// Steps, time, memory or stack ran out; the message says which. The answer is `unknown`.
class OutOfBudget : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Steps make a run repeatable, and a deadline makes it prompt. A step is a small, roughly constant amount of work:
// some tens of nanoseconds.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  explicit Budget(std::uint64_t steps = kUnlimited, std::optional<Clock::time_point> deadline = std::nullopt);

  // Throws OutOfBudget.
  void spend(std::uint64_t steps = 1) {
    spent_ += steps;
    if (spent_ > next_check_) check();
  }

  std::uint64_t spent() const { return spent_; }
  std::uint64_t steps_left() const { return spent_ < steps_ ? steps_ - spent_ : 0; }
  std::optional<Clock::time_point> deadline() const { return deadline_; }

 private:
  void check();

  std::uint64_t steps_;
  std::optional<Clock::time_point> deadline_;
  std::uint64_t spent_ = 0;
  // Reading the clock costs more than a step, so it is read only now and then.
  std::uint64_t next_check_;
};

}  // namespace roworacle
