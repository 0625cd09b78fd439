// The sorts of failure.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/generators/enum_set.h"

namespace roworacle::fuzz {

enum class Fault : std::uint8_t {
  Disagreement,  // Checked evidence refutes one of the project's engines.
  Unsound,       // Another implementation accepted what is false.
  Incomplete,    // It rejected what is true.
  Imprecise,     // Its result of an operator is safe, but not exact.
  Unexpected,    // A suite's expectation contradicts the confirmed answer.
  Error,         // An engine threw an exception, or an implementation replied with an error or with nonsense.
  Crash,
  Sanitizer,
  Hang,     // The engines' process was stopped from outside.
  Timeout,  // Another implementation did not reply in time.
  Memory,
  Slow,          // The optimized engine used up its steps on a case that is easy, or that another engine decided.
  NowPasses,     // An entry in the file of known failures does not fail.
  MoreFrequent,  // The failures that the file accepts are clearly more frequent than it records.
  // The last two are limits of the algorithms. They are counted and shrunk, and are no findings.
  Missed,    // No solution was found for a solvable `tally` with flexible row variables.
  Rejected,  // No type was found for a program that needs more instances, or more steps, than the bound on expansion
             // allows.
};

// As in reports and in the names of findings.
inline constexpr std::array<std::string_view, 16> kFaultNames = {
    "disagreement", "unsound", "incomplete", "imprecise", "unexpected", "error",         "crash",  "sanitizer",
    "hang",         "timeout", "memory",     "slow",      "now-passes", "more-frequent", "missed", "rejected"};
using Faults = EnumSet<Fault, kFaultNames.size()>;

constexpr std::string_view name_of(Fault fault) { return kFaultNames.at(static_cast<std::size_t>(fault)); }

constexpr std::optional<Fault> fault_named(std::string_view name) {
  for (std::size_t i = 0; i < kFaultNames.size(); ++i) {
    if (kFaultNames[i] == name) return static_cast<Fault>(i);
  }
  return std::nullopt;
}

constexpr bool is_shortfall(Fault fault) { return fault == Fault::Missed || fault == Fault::Rejected; }

// It is about the file of known failures, and no case has it.
constexpr bool is_of_known_file(Fault fault) { return fault == Fault::NowPasses || fault == Fault::MoreFrequent; }

// Each candidate that still fails in one of these ways costs a whole limit or budget.
constexpr bool is_costly(Fault fault) {
  return Faults{Fault::Hang, Fault::Timeout, Fault::Memory, Fault::Slow}.has(fault);
}

// The answer errs on the safe side, which many checkers do on purpose, and in more ways than anybody wants to read.
constexpr bool is_mild(Fault fault) { return fault == Fault::Incomplete || fault == Fault::Imprecise; }

inline constexpr std::string_view kImplementationCulprit = "implementation";
inline constexpr std::string_view kOracleCulprit = "oracle";

// What a smaller query must keep in order to count as the same failure.
struct Symptom {
  Fault fault = Fault::Disagreement;
  // The implementation under test, "reference", "smt", or the oracle as a whole.
  std::string culprit{kImplementationCulprit};
  auto operator<=>(const Symptom&) const = default;
};

// Whether, in somebody else's implementation, it is worth a bug report.
inline bool is_for_maintainers(const Symptom& symptom) {
  using enum Fault;
  return symptom.culprit == kImplementationCulprit &&
         Faults{Unsound, Incomplete, Imprecise, Error, Crash, Timeout}.has(symptom.fault);
}

}  // namespace roworacle::fuzz
