// What the libFuzzer targets do with an input. It is an ordinary library, so that tests and `rowfuzz decode` can do the
// same without libFuzzer. Every string of bytes is a valid input of every target.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "fuzz/generators/scope.h"
#include "oracle/judge.h"

namespace roworacle::fuzz {

using Bytes = std::span<const std::uint8_t>;

struct FuzzTarget {
  // Its program is `fuzz-<name>`, and its seeds are in `corpus/seeds/<name>/`.
  std::string_view name;
  // With a scope, the bytes are the choices of a generator, and the engines must agree on the case. Without one, they
  // are a `.row` file, whose queries must print and read back.
  std::optional<Scope> scope;
};

std::span<const FuzzTarget> fuzz_targets();
// Null for an unknown name.
const FuzzTarget* fuzz_target_named(std::string_view name);

// The input as a `.row` text.
std::string decode(const FuzzTarget& target, Bytes bytes);

// What is wrong, or nothing. Running out of budget is not wrong.
std::optional<std::string> check_engines(Judge& judge, const Scope& scope, Bytes bytes);
std::optional<std::string> check_reader(Bytes bytes);
// The part of that for one query. Throws OutOfBudget.
std::optional<std::string> check_round_trip(const Query& query, const std::optional<Expectation>& expectation);

// The body of an entry point. It checks the input with fresh engines, so that a crash needs no earlier input. On a
// fault it prints the decoded input and aborts; it prints it too when a sanitizer ends the process.
int run_fuzz_target(std::string_view name, Bytes bytes);

}  // namespace roworacle::fuzz
