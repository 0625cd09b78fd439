// When a campaign is to wind up. All its processes see the same deadline, and a signal can bring it forward.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>

namespace roworacle::fuzz {

using Seconds = std::chrono::duration<double>;

// On the steady clock, which processes share.
Seconds steady_now();

class Deadline {
 public:
  // Infinitely far away.
  Deadline();

  // Never puts the deadline off.
  void shorten_to(Seconds from_now);
  // The deadline is now, and no case is worth waiting for. May be called from a signal handler.
  void interrupt();

  bool passed(Seconds by = Seconds::zero()) const;
  bool interrupted() const { return shared_->interrupted; }

 private:
  struct Shared {
    // As steady_now gives it.
    std::atomic<double> time;
    std::atomic<bool> interrupted;
  };
  std::shared_ptr<Shared> shared_;
};

}  // namespace roworacle::fuzz
