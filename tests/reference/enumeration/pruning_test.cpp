// The pruned enumeration against `belongs` and the unpruned one, on random terms.
#include <gtest/gtest.h>

#include <array>
#include <set>
#include <string>

#include "reference/enumeration/behaviours.h"
#include "reference/enumeration/pruned.h"
#include "reference/enumeration/unpruned.h"
#include "reference/membership.h"
#include "reference/syntax/printer.h"
#include "tests/reference/enumeration/sampler.h"

namespace roworacle::reference {
namespace {

using Outcome = Search::Outcome;

struct SampledInclusion {
  SampledInclusion(std::uint32_t seed, int size)
      : sampler(seed), kind(sampler.kind()), terms{sampler.term(kind, size), sampler.term(kind, size)} {
    kind = kind_of(terms[0], terms[1]);
  }

  Inclusion inclusion() const { return {terms[0], terms[1]}; }
  std::string text() const { return print(terms[0]) + " <= " + print(terms[1]); }
  std::vector<bool> memberships(const Element& element) {
    return {belongs(element, terms[0], budget), belongs(element, terms[1], budget)};
  }
  std::set<std::vector<bool>> behaviours() {
    std::set<std::vector<bool>> all;
    for (const Behaviour& behaviour : behaviours_of(terms, kind, budget)) {
      EXPECT_EQ(memberships(*behaviour.element), behaviour.memberships) << text();
      EXPECT_TRUE(all.insert(behaviour.memberships).second) << text();
    }
    return all;
  }

  Sampler sampler;
  Kind kind;
  std::array<Term, 2> terms;
  Budget budget;
};

TEST(Pruning, AgreesWithTheUnprunedEnumeration) {
  int found = 0;
  int exhausted = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    SampledInclusion sample(seed, 4);
    const Search pruned = find_counterexample(sample.inclusion(), sample.budget);
    Budget limited(300'000);
    const Search unpruned = find_counterexample_within(sample.inclusion(), {2, 1}, limited);
    if (unpruned.outcome == Outcome::Found) {
      ASSERT_EQ(pruned.outcome, Outcome::Found) << sample.text();
      ++found;
    }
    if (unpruned.outcome == Outcome::Exhausted) {
      ASSERT_EQ(pruned.outcome, Outcome::Exhausted) << sample.text();
      ++exhausted;
    }
  }
  EXPECT_GT(found, 100);
  EXPECT_GT(exhausted, 20);
}

TEST(Pruning, MissesNoBehaviourOfAShallowElement) {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    SampledInclusion sample(seed, 4);
    const auto known = sample.behaviours();
    const ElementPtr missed =
        find_element_within(sample.terms, sample.kind, {1, 1}, sample.budget,
                            [&](const Element& element) { return !known.contains(sample.memberships(element)); });
    ASSERT_EQ(missed, nullptr) << print(*missed) << " in " << sample.text();
  }
}

TEST(Pruning, MissesNoBehaviourOfADeepElement) {
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    SampledInclusion sample(seed, 16);
    const auto known = sample.behaviours();
    for (int trial = 0; trial < 30; ++trial) {
      const ElementPtr element = sample.sampler.element(sample.kind, 3);
      ASSERT_TRUE(known.contains(sample.memberships(*element))) << print(*element) << " in " << sample.text();
    }
  }
}

// Behaviours test each term both ways, so there no element gives way to a better one.
TEST(Pruning, LosesNoWitnessToABetterElement) {
  for (std::uint32_t seed = 0; seed < 5000; ++seed) {
    SampledInclusion sample(seed, 24);
    const Search search = find_counterexample(sample.inclusion(), sample.budget);
    const bool has_witness = sample.behaviours().contains({true, false});
    ASSERT_EQ(search.outcome, has_witness ? Outcome::Found : Outcome::Exhausted) << sample.text();
    ASSERT_TRUE(!has_witness || refutes(*search.witness, sample.inclusion(), sample.budget)) << sample.text();
  }
}

int depth_of(const Element& element) {
  int deepest = 0;
  if (const auto* record = element.as<Entries>()) {
    for (const Entry& entry : record->entries) deepest = std::max(deepest, depth_of(*entry.value));
  } else if (const auto* function = element.as<Function>()) {
    for (const Pair& pair : function->pairs) {
      deepest = std::max({deepest, depth_of(*pair.argument), pair.result ? depth_of(*pair.result) : 0});
    }
  } else {
    return 0;
  }
  return deepest + 1;
}

TEST(Pruning, ClaimsNoMoreThanItCoveredUnderAnyBudget) {
  int bounded = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    SampledInclusion sample(seed, 24);
    const Search full = find_counterexample(sample.inclusion(), sample.budget);
    for (std::uint64_t steps = 1; steps < sample.budget.spent(); steps += steps / 2 + 1) {
      Budget limited(steps);
      const Search cut = find_counterexample(sample.inclusion(), limited);
      if (cut.outcome == Outcome::Bounded && full.witness) {
        ASSERT_LT(std::stoi(cut.detail.substr(std::size("depth"))), depth_of(*full.witness)) << sample.text();
        ++bounded;
      }
      ASSERT_TRUE(cut.outcome == full.outcome || cut.outcome == Outcome::Bounded || cut.outcome == Outcome::Unknown);
    }
  }
  EXPECT_GT(bounded, 500);
}

}  // namespace
}  // namespace roworacle::reference
