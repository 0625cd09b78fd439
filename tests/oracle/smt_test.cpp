#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <vector>

#include "fuzz/generators/cases.h"
#include "oracle/smt/engine.h"
#include "reference/enumeration/pruned.h"
#include "reference/membership.h"
#include "reference/syntax/printer.h"
#include "tests/oracle/hard_queries.h"
#include "tests/oracle/smt_fixture.h"

namespace roworacle::smt {
namespace {

TEST_F(Smt, KnowsTheConstantsThatNoTermNames) {
  EXPECT_EQ(search("1..10 <= 1..4 | 6..10"), "5");
  EXPECT_EQ(search("1..10 <= 1..5 | 6..10"), "exhausted");
  EXPECT_EQ(search("int <= *..1000000000000000000"), "1000000000000000001");
  EXPECT_EQ(search("atom <= :z | :z1"), ":z2");
  EXPECT_EQ(search("any <= int | float | string | atom | {..} | (none -> any)"), "other");
}

TEST_F(Smt, HasASpareLabelThatIsNeitherListedNorLacked) {
  EXPECT_EQ(search("{z: absent, ..} <= {}"), "{z1 = 0}");
  EXPECT_EQ(search("row{-z, ..} <= row{-z}"), "{z1 = 0}");
}

TEST_F(Smt, HasAPairForEachNegatedArrow) {
  EXPECT_EQ(search("(1 -> 1) & (2 -> 2) <= 1 | 2 -> 1 | 2"), "exhausted");
  EXPECT_EQ(search("none -> any <= (1 -> any) | (2 -> any)"), "fun{1 => error, 2 => error}");
}

TEST_F(Smt, KeepsOnlyWhatAWitnessNeeds) {
  EXPECT_EQ(search("{a: int?, b: 'x | 1?, c: true, ..} <= {c: false, ..}"), "{c = true}");
}

TEST_F(Smt, DeepensOnRecursiveTypes) {
  std::string ten_cells = ":end";
  for (int i = 0; i < 10; ++i) ten_cells = fmt::format(":nil | {{next: {}}}", ten_cells);
  EXPECT_TRUE(search("(mu X. :nil | {next: X}) <= " + ten_cells).starts_with("{next = {next = "));
  EXPECT_EQ(search("(mu X. {next: X}) <= none"), "bounded");
}

TEST_F(Smt, SpendsTheSameWhateverCameBefore) {
  const auto cost = [&] {
    Budget budget;
    EXPECT_EQ(search(pigeonhole_query(5), budget), "exhausted");
    return budget.spent();
  };
  const std::uint64_t cold = cost();
  Budget too_little(cold);
  EXPECT_EQ(search(pigeonhole_query(8), too_little), "unknown");
  EXPECT_EQ(too_little.steps_left(), 0);
  EXPECT_EQ(cost(), cold);
}

TEST_F(Smt, FindsTheSameWitnessesAtTheSameCostInAnyOrder) {
  constexpr std::uint64_t kCases = 200;
  const auto result_of = [&](std::uint64_t stream) {
    fuzz::SeededChoices choices(11, stream);
    const Query query = fuzz::generate_case(choices, {.features = fuzz::kStaticFeatures,
                                                      .queries = {fuzz::QueryKind::Relation},
                                                      .subtyping_only = true})
                            .query;
    Budget budget(50'000);
    const std::string outcome = search(print(query), budget);
    return fmt::format("{} in {} steps", outcome, budget.spent());
  };
  std::vector<std::string> first(kCases);
  for (std::uint64_t stream = 0; stream < kCases; ++stream) first[stream] = result_of(stream);
  for (std::uint64_t stream = kCases; stream-- > 0;) EXPECT_EQ(result_of(stream), first[stream]);
}

TEST_F(Smt, StopsAtItsDeadline) {
  Budget budget(Budget::kUnlimited, Budget::Clock::now() + std::chrono::milliseconds(100));
  EXPECT_EQ(search(pigeonhole_query(16), budget), "unknown");
  EXPECT_EQ(search("1 <= int"), "exhausted");
}

TEST_F(Smt, GivesUpOnAFormulaThatDoublesAtEachLevel) {
  std::string aliases = "type T0 = int;";
  for (int i = 1; i <= 40; ++i) aliases += fmt::format("type T{0} = {{a: T{1}, b: T{1}}};", i, i - 1);
  Budget budget(500'000);
  EXPECT_EQ(search(aliases + "T40 <= none", budget), "unknown");
}

TEST_F(Smt, AgreesWithTheReferenceOnGeneratedRelations) {
  constexpr std::uint64_t kSteps = 300'000;
  std::array<int, 4> outcomes{};
  for (std::uint64_t stream = 0; stream < 600; ++stream) {
    fuzz::SeededChoices choices(7, stream);
    const Query query = fuzz::generate_case(choices, {.features = fuzz::kStaticFeatures,
                                                      .queries = {fuzz::QueryKind::Relation},
                                                      .subtyping_only = true})
                            .query;
    const Inclusion inclusion{query.as<Relation>()->left, query.as<Relation>()->right};
    Budget for_smt(kSteps);
    const Search found = engine_.find_counterexample(inclusion, for_smt, Effort::Glance);
    ++outcomes.at(static_cast<std::size_t>(found.outcome));
    Budget budget(kSteps);
    if (found.witness) {
      EXPECT_TRUE(reference::refutes(*found.witness, inclusion, budget)) << print(query);
    } else if (found.outcome == Search::Outcome::Exhausted) {
      EXPECT_EQ(reference::find_counterexample(inclusion, budget).witness, nullptr) << print(query);
    }
  }
  EXPECT_GT(outcomes[0], 100);
  EXPECT_GT(outcomes[1], 100);
}

}  // namespace
}  // namespace roworacle::smt
