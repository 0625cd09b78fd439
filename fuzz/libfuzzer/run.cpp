// One input at a time, inside libFuzzer's process.
#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "fuzz/libfuzzer/targets.h"

namespace roworacle::fuzz {
namespace {

// The input that is being checked. A sanitizer's hook takes no argument.
const FuzzTarget* running_target = nullptr;
Bytes running_bytes;

void show_running_input() {
  const FuzzTarget* target = std::exchange(running_target, nullptr);
  if (target != nullptr && target->scope)
    fmt::print(stderr, "The input, as a query:\n{}", decode(*target, running_bytes));
}

std::optional<std::string> check_with_fresh_engines(const Scope& scope, Bytes bytes) {
  // A judge is kept for its Z3 context, which takes longer to make than most inputs take to check.
  static Judge judge;
  judge.restart(make_optimized_implementation());
  std::optional<std::string> fault = check_engines(judge, scope, bytes);
  // An engine that stayed would look like a leak, for which libFuzzer runs the input again, and its end would count as
  // coverage of the next input.
  judge.restart(nullptr);
  return fault;
}

}  // namespace

int run_fuzz_target(std::string_view name, Bytes bytes) {
  const FuzzTarget* target = fuzz_target_named(name);
  if (target == nullptr) throw std::invalid_argument(fmt::format("there is no target named {}", name));
  running_target = target;
  running_bytes = bytes;
  if (const auto fault = target->scope ? check_with_fresh_engines(*target->scope, bytes) : check_reader(bytes)) {
    fmt::print(stderr, "{}\n", *fault);
    show_running_input();
    std::abort();
  }
  running_target = nullptr;
  return 0;
}

}  // namespace roworacle::fuzz

// A sanitizer calls this with the last line of its report.
extern "C" void __sanitizer_report_error_summary(const char* summary) {
  fmt::print(stderr, "{}\n", summary);
  roworacle::fuzz::show_running_input();
}
