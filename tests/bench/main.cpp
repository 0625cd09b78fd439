// Runs the benchmarks, or prints one of their inputs, so that a whole process can be timed on it.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <exception>
#include <stdexcept>
#include <string>
#include <string_view>

#include "reference/syntax/stack.h"
#include "tests/bench/benchmarks.h"
#include "tests/bench/families.h"

namespace roworacle::bench {
namespace {

void print_help() {
  fmt::print(
      "roworacle_bench [--benchmark_filter=REGEX] ...   run the benchmarks\n"
      "roworacle_bench print FAMILY N                   write a .row file to standard output\n\nFamilies:\n");
  for (const Family& family : families()) fmt::print("  {:<12}{}\n", family.name, family.description);
  fmt::print("  {:<12}N generated relations\n\n", "small");
  std::fflush(stdout);
  benchmark::PrintDefaultHelp();
}

std::string text_of(std::string_view name, std::string_view digits) {
  std::size_t size = 0;
  const char* end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, size).ptr != end || size < kLeastSize) {
    throw std::invalid_argument(fmt::format("N is a number, {} or more", kLeastSize));
  }
  if (name == "small") return small_relations(size);
  const auto family = std::ranges::find(families(), name, &Family::name);
  if (family == families().end()) throw std::invalid_argument("there is no such family; --help lists them");
  return family->write(size);
}

void run(int argc, char** argv) {
  if (argc == 4 && std::string_view(argv[1]) == "print") {
    fmt::print("{}", text_of(argv[2], argv[3]));
    if (std::fflush(stdout) != 0) throw std::runtime_error("cannot write standard output");
    return;
  }
  benchmark::Initialize(&argc, argv, print_help);
  if (argc > 1) throw std::invalid_argument("unknown arguments; see --help");
  register_benchmarks();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}

}  // namespace
}  // namespace roworacle::bench

int main(int argc, char** argv) {
  try {
    roworacle::run_on_large_stack([&] { roworacle::bench::run(argc, argv); });
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "roworacle_bench: error: {}\n", error.what());
    return 2;
  }
}
