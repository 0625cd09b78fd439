#include "fuzz/campaign/running/patience.h"

#include <algorithm>
#include <cmath>

#include "fuzz/isolation/process.h"

namespace roworacle::fuzz {
namespace {

constexpr double kShareForWaiting = 0.25;
constexpr Seconds kHurriedReply{0.05};
constexpr Seconds kShortestReduction{2};
constexpr Seconds kLongestReduction{60};

}  // namespace

Patience::Patience() : shared_(make_shared_between_processes<Shared>()) {}

void Patience::ration(Seconds length_of_campaign) const {
  shared_->began = steady_now().count();
  shared_->length = length_of_campaign.count();
}

void Patience::spend(Seconds waited) const { shared_->waited += waited.count(); }

bool Patience::is_used_up() const {
  return shared_->length > 0 && shared_->waited > kShareForWaiting * (steady_now().count() - shared_->began);
}

Seconds Patience::for_a_reduction() const {
  if (shared_->length == 0) return kLongestReduction;
  return std::clamp(Seconds(kShareForWaiting * shared_->length), kShortestReduction, kLongestReduction);
}

void Patience::hurry(TestCase& test, Seconds reply_time, int missed_in_a_row) const {
  const Seconds hurried = kHurriedReply * std::exp2(missed_in_a_row);
  if (hurried >= reply_time || !is_used_up()) return;
  test.patience = hurried;
  test.may_be_late = true;
}

}  // namespace roworacle::fuzz
