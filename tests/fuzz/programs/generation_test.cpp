#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/programs/goals.h"
#include "fuzz/generators/families/programs/plain_facts.h"
#include "fuzz/generators/families/programs/row_polymorphism.h"
#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/slip.h"
#include "fuzz/generators/rewriting/validity.h"
#include "fuzz/shrinker/shrinker.h"
#include "fuzz/shrinker/well_typed.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "tests/fuzz/programs/programs.h"

namespace roworacle::fuzz {
namespace {

bool has_construct(const Query& query, std::string_view name) {
  return std::ranges::count(constructs_of(query), name) > 0;
}

bool counts_as_row_polymorphic(std::string_view use) {
  const Query query =
      read_query("let f = fun[{a: any, ..r} -> {a: absent, ..r}] x => x \\ a;" + std::string(use)).query;
  return applies_row_polymorphic_function(query, *typing_of(query).derivation);
}

TEST(Programs, AreValidAndStayWithinAnyScope) {
  for (std::uint64_t i = 0; i < 1500; ++i) {
    SeededChoices choices(2, i);
    Scope scope = kPrograms;
    for (std::size_t feature = 0; feature < kFeatureCount; ++feature) {
      scope.features.set(static_cast<Feature>(feature), choices.below(4) > 0);
    }
    const Query query = program_number(i, scope).query;
    const std::string text = print_statements(query);
    ASSERT_TRUE(is_valid(query) && scope.admits(query)) << text;
    ASSERT_EQ(print_statements(read_query(text).query), text);
  }
}

TEST(Programs, MostAreAcceptedAndManyApplyARowPolymorphicFunction) {
  constexpr int kCount = 1500;
  int accepted = 0;
  int row_polymorphic = 0;
  int well_typed = 0;
  int well_typed_accepted = 0;
  int near_misses_accepted = 0;
  int near_misses_rejected = 0;
  for (std::uint64_t i = 0; i < kCount; ++i) {
    const Case drawn = program_number(i);
    const DerivationPtr derivation = typing_of(drawn.query).derivation;
    if (drawn.origin == "near-miss-program") ++(derivation ? near_misses_accepted : near_misses_rejected);
    well_typed += drawn.well_typed ? 1 : 0;
    if (!derivation) continue;
    ++accepted;
    well_typed_accepted += drawn.well_typed ? 1 : 0;
    row_polymorphic += applies_row_polymorphic_function(drawn.query, *derivation) ? 1 : 0;
  }
  EXPECT_GE(2 * accepted, kCount);
  EXPECT_GE(3 * row_polymorphic, accepted);
  EXPECT_GE(100 * well_typed_accepted, 99 * well_typed);
  // Near misses that are all accepted would test nothing.
  EXPECT_GT(near_misses_rejected, near_misses_accepted);
}

TEST(Programs, OnlyThoseBeyondTheBoundAreRejectedThoughWellTyped) {
  int within = 0;
  int beyond = 0;
  for (std::uint64_t i = 0; i < 4000; ++i) {
    const Case drawn = program_number(i);
    if (!drawn.well_typed) continue;
    ++(drawn.beyond_bound ? beyond : within);
    const std::optional<TypeError> error = typing_of(drawn.query).type_error;
    EXPECT_FALSE(error && is_wrong_to_reject(drawn, error)) << print_statements(drawn.query);
  }
  // The excuse is rare, and it does occur.
  EXPECT_GT(beyond, 0);
  EXPECT_GT(within, 100 * beyond);
}

TEST(Programs, TheBoundExcusesOnlyAnOpenRejectionBeyondIt) {
  const TypeError open{.expansion_exhausted = true};
  EXPECT_TRUE(is_wrong_to_reject({.well_typed = true}, open));
  EXPECT_FALSE(is_wrong_to_reject({.well_typed = true, .beyond_bound = true}, open));
  EXPECT_TRUE(is_wrong_to_reject({.well_typed = true, .beyond_bound = true}, TypeError{}));
  EXPECT_TRUE(is_wrong_to_reject({.well_typed = true, .beyond_bound = true}, std::nullopt));
  EXPECT_FALSE(is_wrong_to_reject({}, TypeError{}));
}

TEST(Programs, RunningOutOfStepsIsExcusedWithinTheBoundToo) {
  EXPECT_FALSE(is_wrong_to_reject({.well_typed = true}, TypeError{.expansion_exhausted = true, .out_of_steps = true}));
}

TEST(Programs, OnlyAnApplicationCountsAsRowPolymorphic) {
  EXPECT_TRUE(counts_as_row_polymorphic("typeof (f {a = 1, b = 2}).b"));
  EXPECT_TRUE(counts_as_row_polymorphic("let v = f {a = 1}; typeof v"));
  EXPECT_FALSE(counts_as_row_polymorphic("typeof {g = f}"));
  EXPECT_FALSE(counts_as_row_polymorphic("typeof (fun['a -> 'a] x => x) f"));
  EXPECT_FALSE(counts_as_row_polymorphic("typeof fun[({..r} -> 1) -> {..r} -> 1] g => fun[{..r} -> 1] x => g x"));
}

// "Well-typed by construction" is only as true as these facts are.
TEST(PlainFacts, AreTrue) {
  int facts = 0;
  for (std::uint64_t i = 0; i < 3000; ++i) {
    SeededChoices choices(3, i);
    const auto store = std::make_shared<Terms>();
    Workbench bench(choices, *store, Features::all());
    const Term left = draw_field(bench, bench.between(1, 7));
    const Term right = draw_slip(bench, left, kField);
    const auto expect_below = [&](Term lower, Term upper) {
      const Query query{Relation{lower, Comparison::Subtype, upper}, store};
      EXPECT_TRUE(std::get<bool>(typing_of(query).answer.value())) << print(query);
      ++facts;
    };
    if (plainly_below(left, right)) expect_below(left, right);
    if (plainly_below(right, left)) expect_below(right, left);
    if (plainly_disjoint(left, right)) expect_below(store->intersection_of({left, right}), store->none());
    if (const Term example = draw_example(bench, left)) expect_below(example, left);
  }
  EXPECT_GT(facts, 3000);
}

TEST(ShrinkingPrograms, EndsInOneProgramWithPlainNames) {
  const auto selects_in_a_function = [](const Query& query) {
    EXPECT_TRUE(is_valid(query)) << print_statements(query);
    return std::ranges::any_of(all_nodes_of(expression_of(query)), [](const ExpressionPtr& node) {
      return node->as<Selection>() != nullptr && node->as<Selection>()->record->as<Parameter>() != nullptr;
    });
  };
  std::set<std::string> results;
  for (std::uint64_t i = 0; i < 60; ++i) {
    const Query query = program_number(i).query;
    if (selects_in_a_function(query)) results.insert(print_statements(shrink(query, kPrograms, selects_in_a_function)));
  }
  EXPECT_THAT(results, testing::ElementsAre("typeof fun[none -> none] x => x.a;\n"));
}

TEST(ShrinkingPrograms, ReachesIntoDeclarations) {
  const Query query = read_query(
                          "val given : {größe: int | :nil, ..rest} -> atom;"
                          "let user = fun[{größe: 3} -> any] arg => given arg; typed {z = user, y = 7} as {..}")
                          .query;
  const auto assumes_a_row = [](const Query& one) {
    return has_construct(one, "val") && has_construct(one, "polymorphic-record");
  };
  EXPECT_EQ(print_statements(shrink(query, kPrograms, assumes_a_row)), "val f : {..r};\ntypeof f;\n");
}

// It stands for a checker that rejects every deletion.
TEST(ShrinkingPrograms, CanKeepThemWellTyped) {
  const auto deletes = [](const Query& query) { return has_construct(query, "deletion"); };
  std::size_t before = 0;
  std::size_t after = 0;
  for (std::uint64_t i = 0; i < 30; ++i) {
    const Case drawn = program_number(i);
    if (!drawn.well_typed || !deletes(drawn.query)) continue;
    const Query shrunk = shrink_well_typed(drawn, kPrograms, deletes);
    EXPECT_TRUE(deletes(shrunk) && typing_of(shrunk).derivation) << print_statements(shrunk);
    before += node_count(drawn.query);
    after += node_count(shrunk);
  }
  EXPECT_LT(4 * after, before);
}

}  // namespace
}  // namespace roworacle::fuzz
