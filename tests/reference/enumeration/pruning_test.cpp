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
  SampledInclusion(std::uint32_t seed, Sampler::Forms forms, int size)
      : sampler(seed, forms), kind(sampler.kind()), terms{sampler.term(kind, size), sampler.term(kind, size)} {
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

class Pruning : public testing::TestWithParam<Sampler::Forms> {
 protected:
  // The paper's forms come up among all the others too, which share the time.
  static std::uint32_t scaled(std::uint32_t count) { return GetParam() == Sampler::Forms::Paper ? count : count / 4; }
};

std::string name_of_forms(const testing::TestParamInfo<Sampler::Forms>& forms) {
  return std::array{"Paper", "Tuples", "Lists", "Arities", "Keys", "All"}.at(forms.index);
}

INSTANTIATE_TEST_SUITE_P(Forms, Pruning,
                         testing::Values(Sampler::Forms::Paper, Sampler::Forms::Tuples, Sampler::Forms::Lists,
                                         Sampler::Forms::Arities, Sampler::Forms::Keys, Sampler::Forms::All),
                         name_of_forms);

TEST_P(Pruning, AgreesWithTheUnprunedEnumeration) {
  std::uint32_t found = 0;
  std::uint32_t exhausted = 0;
  for (std::uint32_t seed = 0; seed < scaled(400); ++seed) {
    SampledInclusion sample(seed, GetParam(), 4);
    const Search pruned = find_counterexample(sample.inclusion(), sample.budget);
    Budget limited(300'000);
    const LiteralSearch unpruned = find_counterexample_within(sample.inclusion(), {2, 1}, limited);
    if (pruned.witness && unpruned.covered) {
      ASSERT_FALSE(is_within(*pruned.witness, *unpruned.covered)) << print(*pruned.witness) << " in " << sample.text();
    }
    if (unpruned.outcome == Outcome::Found) {
      ASSERT_EQ(pruned.outcome, Outcome::Found) << sample.text();
      ++found;
    }
    if (unpruned.outcome == Outcome::Exhausted) {
      ASSERT_EQ(pruned.outcome, Outcome::Exhausted) << sample.text();
      ++exhausted;
    }
  }
  EXPECT_GT(found, scaled(100));
  EXPECT_GT(exhausted, scaled(20));
}

TEST_P(Pruning, MissesNoBehaviourOfAShallowElement) {
  std::uint32_t listed = 0;
  for (std::uint32_t seed = 0; seed < scaled(60); ++seed) {
    SampledInclusion sample(seed, GetParam(), 4);
    const auto known = sample.behaviours();
    if (cost_of_search_within(sample.inclusion(), {1, 1}) > 2e6) continue;
    ++listed;
    const ElementPtr missed =
        find_element_within(sample.terms, sample.kind, {1, 1}, sample.budget,
                            [&](const Element& element) { return !known.contains(sample.memberships(element)); });
    ASSERT_EQ(missed, nullptr) << print(*missed) << " in " << sample.text();
  }
  EXPECT_GT(listed, scaled(30));
}

TEST_P(Pruning, MissesNoBehaviourOfADeepElement) {
  for (std::uint32_t seed = 0; seed < scaled(1000); ++seed) {
    SampledInclusion sample(seed, GetParam(), 16);
    const auto known = sample.behaviours();
    for (int trial = 0; trial < 30; ++trial) {
      const ElementPtr element = sample.sampler.element(sample.kind, 3);
      ASSERT_TRUE(known.contains(sample.memberships(*element))) << print(*element) << " in " << sample.text();
    }
  }
}

// Behaviours test each term both ways, so there no element gives way to a better one.
TEST_P(Pruning, LosesNoWitnessToABetterElement) {
  for (std::uint32_t seed = 0; seed < scaled(5000); ++seed) {
    SampledInclusion sample(seed, GetParam(), 24);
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
    for (const KeyedEntry& entry : record->keyed) deepest = std::max(deepest, depth_of(*entry.value));
  } else if (const auto* tuple = element.as<Components>()) {
    for (const ElementPtr& component : tuple->components) deepest = std::max(deepest, depth_of(*component));
  } else if (const auto* cell = element.as<ConsCell>()) {
    deepest = std::max(depth_of(*cell->head), depth_of(*cell->tail));
  } else if (const auto* function = element.as<Function>()) {
    for (const Pair& pair : function->pairs) {
      deepest = std::max({deepest, depth_of(*pair.argument), pair.result ? depth_of(*pair.result) : 0});
    }
  } else {
    return 0;
  }
  return deepest + 1;
}

TEST_P(Pruning, ClaimsNoMoreThanItCoveredUnderAnyBudget) {
  std::uint32_t bounded = 0;
  for (std::uint32_t seed = 0; seed < scaled(1000); ++seed) {
    SampledInclusion sample(seed, GetParam(), 24);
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
  EXPECT_GT(bounded, scaled(500));
}

}  // namespace
}  // namespace roworacle::reference
