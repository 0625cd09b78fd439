#include "reference/syntax/stack.h"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdint>
#include <exception>

#include "reference/syntax/budget.h"

namespace roworacle {
namespace {

constexpr std::size_t kLargestStack = std::size_t{1} << 30;
constexpr std::size_t kSmallestStack = std::size_t{16} << 20;

// The lowest address at which a checked call may start. A quarter of the stack stays for the recursion that cannot
// check: destructors and libraries.
std::uintptr_t find_stack_floor() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 1;
  void* lowest = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(lowest) + size / 4;
}

// Under a limit on address space, most of it is left to the heap.
std::size_t affordable_stack() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kLargestStack;
  return std::min<std::size_t>(kLargestStack, limit.rlim_cur / 8);
}

struct Call {
  const std::function<void()>& work;
  std::exception_ptr thrown;
};

void* make_call(void* argument) {
  auto& call = *static_cast<Call*>(argument);
  try {
    call.work();
  } catch (...) {
    call.thrown = std::current_exception();
  }
  return nullptr;
}

bool run_in_thread(Call& call, std::size_t stack_size) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_t thread{};
  const bool started = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                       pthread_create(&thread, &attributes, make_call, &call) == 0;
  pthread_attr_destroy(&attributes);
  if (started) pthread_join(thread, nullptr);
  return started;
}

}  // namespace

void StackFloor::find_or_throw(std::uintptr_t frame) {
  if (floor_ == kUnknown) floor_ = find_stack_floor();
  if (frame < floor_) throw OutOfBudget("out of stack");
}

void run_on_large_stack(const std::function<void()>& work) {
  Call call{work, nullptr};
  for (std::size_t size = affordable_stack(); size >= kSmallestStack; size /= 2) {
    if (!run_in_thread(call, size)) continue;
    if (call.thrown) std::rethrow_exception(call.thrown);
    return;
  }
  work();
}

}  // namespace roworacle
