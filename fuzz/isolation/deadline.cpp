#include "fuzz/isolation/deadline.h"

#include <limits>

#include "fuzz/isolation/process.h"

namespace roworacle::fuzz {
namespace {

static_assert(std::atomic<double>::is_always_lock_free, "signal handlers and other processes cannot take a lock");

}  // namespace

Seconds steady_now() { return std::chrono::steady_clock::now().time_since_epoch(); }

Deadline::Deadline() : shared_(make_shared_between_processes<Shared>()) {
  shared_->time = std::numeric_limits<double>::infinity();
}

void Deadline::shorten_to(Seconds from_now) {
  const double wanted = (steady_now() + from_now).count();
  double current = shared_->time;
  while (wanted < current && !shared_->time.compare_exchange_weak(current, wanted)) {
  }
}

void Deadline::interrupt() {
  shared_->interrupted = true;
  shorten_to(Seconds::zero());
}

bool Deadline::passed(Seconds by) const { return (steady_now() - by).count() >= shared_->time; }

}  // namespace roworacle::fuzz
