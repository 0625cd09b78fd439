// The optimized engine's answers to operators and to tallying, for the properties that need them.
#pragma once

#include <variant>

#include "oracle/implementation.h"
#include "tests/fuzz/properties/property.h"

namespace roworacle::fuzz {

inline Answer answer_to(const Query& query) {
  Budget budget(2'000'000);
  try {
    const Claim claim = make_optimized_implementation()->answer(query, budget);
    RC_LOG() << claim.detail;
    RC_ASSERT(claim.answer.has_value());
    return *claim.answer;
  } catch (const OutOfBudget& error) {
    RC_DISCARD(error.what());
  }
  return false;
}

// Null where the operator is undefined.
inline Term result_of(const Query& query) {
  const Answer answer = answer_to(query);
  return std::holds_alternative<Term>(answer) ? std::get<Term>(answer) : nullptr;
}

}  // namespace roworacle::fuzz
