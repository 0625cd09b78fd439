// How much of a campaign goes to waiting for a subject that does not reply. One time-out lasts as long as thousands of
// cases, so a campaign that is limited by time rations them. All its processes share one ration.
#pragma once

#include <atomic>
#include <memory>

#include "fuzz/campaign/running/executor.h"
#include "fuzz/isolation/deadline.h"

namespace roworacle::fuzz {

class Patience {
 public:
  // Without end.
  Patience();

  // From now on. Call it before the campaign's processes are forked.
  void ration(Seconds length_of_campaign) const;
  void spend(Seconds waited) const;
  bool is_used_up() const;
  // What shrinking one time-out may take.
  Seconds for_a_reduction() const;

  // While it is used up, a case gets a short time for its reply. That doubles with each case in a row that missed it,
  // since a subject is slow after a restart.
  void hurry(TestCase& test, Seconds reply_time, int missed_in_a_row) const;

 private:
  struct Shared {
    // On the steady clock.
    std::atomic<double> began;
    // 0 unless it is rationed.
    std::atomic<double> length;
    std::atomic<double> waited;
  };
  std::shared_ptr<Shared> shared_;
};

}  // namespace roworacle::fuzz
