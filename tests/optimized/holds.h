// Whether the optimized engine finds that an inclusion holds.
#pragma once

#include <gtest/gtest.h>

#include "reference/membership.h"
#include "tests/optimized/ask.h"

namespace roworacle::optimized {

// Also requires a false relation to come with a witness that literal membership accepts.
inline bool holds(Engine& engine, const std::string& text, std::uint64_t steps = Budget::kUnlimited) {
  const ElementPtr witness = search(engine, text, steps).witness;
  if (!witness) return true;
  const Query query = read_query(text).query;
  Budget budget;
  EXPECT_TRUE(reference::belongs(*witness, query.as<Relation>()->left, budget)) << print(*witness);
  EXPECT_FALSE(reference::belongs(*witness, query.as<Relation>()->right, budget)) << print(*witness);
  return false;
}

inline bool holds(const std::string& text, std::uint64_t steps = Budget::kUnlimited) {
  Engine engine;
  return holds(engine, text, steps);
}

// Cuts the search short after each number of steps, and each time gives `check` the engine that was at work.
template <typename Check>
void after_each_interruption(const std::string& text, Check check) {
  for (std::uint64_t steps = 1; !testing::Test::HasFatalFailure(); ++steps) {
    Engine engine;
    try {
      search(engine, text, steps);
      return;
    } catch (const OutOfBudget&) {
      check(engine, steps);
    }
  }
}

}  // namespace roworacle::optimized
