// Runs engines in a process of their own, under watch. The work announces each case in shared memory before it starts
// on it, which costs one store, so a crash, a hang or a memory blow-up is pinned on its case.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <variant>

#include "fuzz/isolation/deadline.h"
#include "fuzz/isolation/process.h"

namespace roworacle::fuzz {

// A safety net, far above what the step budgets allow an engine that counts its steps.
struct Limits {
  // Processor time, so that a busy machine causes no hang. A process that only waits is given a few times as long.
  Seconds case_time{10};
  std::size_t memory_bytes = std::size_t{1} << 30;
};

// Where the work is.
struct Beacon {
  // Different for each case.
  std::atomic<std::uint64_t> position;
  std::atomic<bool> in_implementation;
};

struct Death {
  // Abandoned: the watcher no longer wanted the result.
  enum class Manner : std::uint8_t { Crash, Sanitizer, Hang, Memory, Abandoned };
  Manner manner = Manner::Crash;
  std::uint64_t position = 0;
  bool in_implementation = false;
  // A sentence, then what the process wrote to its standard error.
  std::string account;
};

struct Watch {
  Limits limits;
  std::function<bool()> is_abandoned;
  Listener listener;
};

// The text that `work` returns, or how it died.
std::variant<std::string, Death> isolate(const Watch& watch,
                                         const std::function<std::string(Beacon&, const Listener& tell)>& work);

}  // namespace roworacle::fuzz
