// Recursion follows the nesting of terms and elements, which the input decides. So the programs run on a large stack,
// and every function that recurses on input checks what is left of it.
#pragma once

#include <functional>

namespace roworacle {

// Throws OutOfBudget when the calling thread's stack is nearly used up.
void require_stack();

// Calls `work` on the largest stack that can be had, up to 1 GiB of address space, and passes on what it throws.
void run_on_large_stack(const std::function<void()>& work);

}  // namespace roworacle
