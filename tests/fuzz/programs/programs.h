// What the tests of generated programs share.
#pragma once

#include <cstdint>

#include "fuzz/generators/cases.h"
#include "oracle/implementation.h"

namespace roworacle::fuzz {

inline const Scope kPrograms{.queries = {QueryKind::Program}};
constexpr std::uint64_t kTypingSteps = 1'000'000;

inline Case program_number(std::uint64_t number, const Scope& scope = kPrograms) {
  SeededChoices choices(1, number);
  return generate_case(choices, scope);
}

// Without an answer if the steps run out.
inline Claim typing_of(const Query& query) {
  Budget budget(kTypingSteps);
  try {
    return make_optimized_implementation()->answer(query, budget);
  } catch (const OutOfBudget&) {
    return {};
  }
}

}  // namespace roworacle::fuzz
