// A keeper is a process that owns the child, starts it again when needed, and passes lines to and from it.
//
// The campaign's own processes cannot do that. They last for one block and may be killed at any moment, whereas a child
// may take seconds to start, and somebody must be left to end it. A keeper outlives them all, even after `kill -9`.
#pragma once

#include <cstddef>

#include "fuzz/isolation/deadline.h"
#include "fuzz/isolation/descriptor.h"
#include "fuzz/validate/child.h"

namespace roworacle::fuzz {

struct ChildLimits {
  Seconds start_time{60};
  Seconds reply_time{5};
  // For the child and all that it starts.
  std::size_t memory_bytes = std::size_t{2} << 30;
};

// Turns the calling process, a fresh fork, into a keeper. It serves connections from the queue until that ends. Each
// finds a child that has answered no query yet, unless the child declares itself stateless.
[[noreturn]] void become_keeper(const Descriptor& queue, const CommandLine& command, const ChildLimits& limits);

}  // namespace roworacle::fuzz
