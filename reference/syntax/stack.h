// Recursion follows the nesting of terms and elements, which the input decides. So the programs run on a large stack,
// and every function that recurses on input checks what is left of it.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

namespace roworacle {

class StackFloor {
 public:
  static void require_above(std::uintptr_t frame) {
    if (frame < floor_) find_or_throw(frame);
  }

 private:
  static void find_or_throw(std::uintptr_t frame);

  static constexpr std::uintptr_t kUnknown = std::numeric_limits<std::uintptr_t>::max();
  static inline thread_local std::uintptr_t floor_ = kUnknown;
};

// Throws OutOfBudget when the calling thread's stack is nearly used up.
inline void require_stack() { StackFloor::require_above(reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0))); }

// Calls `work` on the largest stack that can be had, up to 1 GiB of address space, and passes on what it throws.
void run_on_large_stack(const std::function<void()>& work);

}  // namespace roworacle
