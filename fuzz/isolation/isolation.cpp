#include "fuzz/isolation/isolation.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <string_view>
#include <utility>

namespace roworacle::fuzz {
namespace {

constexpr std::chrono::milliseconds kGlance{25};
constexpr int kIdleAllowance = 6;
constexpr std::size_t kQuotedBytes = 3000;

// How long a process has been on one case.
class Stall {
 public:
  void update(std::uint64_t position, Seconds cpu_time) {
    const bool moved = position != std::exchange(position_, position);
    if (moved) cpu_at_start_ = cpu_time;
    cpu_ = cpu_time - cpu_at_start_;
    // Counted in glances rather than read off a clock, so that a suspended campaign does not wake up to a hang.
    waited_ = moved ? Seconds::zero() : waited_ + Seconds(kGlance);
  }
  bool exceeds(Seconds limit) const { return cpu_ > limit || waited_ > limit * kIdleAllowance; }

 private:
  std::uint64_t position_ = 0;
  Seconds cpu_at_start_{0};
  Seconds cpu_{0};
  Seconds waited_{0};
};

// The start of the line on which a sanitizer's report begins, or npos.
std::size_t find_sanitizer_report(std::string_view output) {
  const std::size_t mark = std::min(output.find("Sanitizer: "), output.find(": runtime error: "));
  return mark == std::string_view::npos ? mark : output.rfind('\n', mark) + 1;
}

}  // namespace

std::variant<std::string, Death> isolate(const Watch& watch,
                                         const std::function<std::string(Beacon&, const Listener&)>& work) {
  using Clock = std::chrono::steady_clock;
  using Manner = Death::Manner;
  const Limits& limits = watch.limits;
  const auto beacon = make_shared_between_processes<Beacon>();
  Process process([&](const Listener& tell) { return work(*beacon, tell); }, watch.listener);
  const auto death = [&](Manner manner, std::string account) {
    return Death{manner, beacon->position, beacon->in_implementation, std::move(account)};
  };

  Stall stall;
  for (auto glanced = Clock::now(); !process.ended(); Process::attend(std::array{&process}, kGlance)) {
    if (Clock::now() - glanced < kGlance) continue;
    glanced = Clock::now();
    if (watch.is_abandoned()) return death(Manner::Abandoned, {});
    if (process.resident_bytes() > limits.memory_bytes) {
      return death(Manner::Memory, fmt::format("The engines took over {} MiB.", limits.memory_bytes >> 20));
    }
    stall.update(beacon->position, process.cpu_time());
    if (stall.exceeds(limits.case_time)) {
      return death(Manner::Hang, fmt::format("The engines gave no answer in {:g} s.", limits.case_time.count()));
    }
  }
  if (auto result = process.result()) return std::move(*result);

  const std::string& output = process.error_output();
  const std::string sentence = fmt::format("The engines' process {}.\n", process.cause_of_death());
  if (const std::size_t report = find_sanitizer_report(output); report != std::string::npos) {
    return death(Manner::Sanitizer, sentence + output.substr(report, kQuotedBytes));
  }
  return death(Manner::Crash, sentence + output.substr(output.size() - std::min(output.size(), kQuotedBytes)));
}

}  // namespace roworacle::fuzz
