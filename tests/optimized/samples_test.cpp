#include "optimized/emptiness/samples.h"

#include <gtest/gtest.h>

#include "fuzz/generators/cases.h"
#include "optimized/emptiness/witness.h"
#include "optimized/types/compiler.h"
#include "optimized/workspace.h"
#include "reference/membership.h"
#include "tests/optimized/ask.h"

namespace roworacle::optimized {
namespace {

Type excess_of(const Relation& relation, Store& store) {
  Compiler compiler(store);
  const Sort sort = std::max(relation.left->sort, relation.right->sort);
  const Type left = compiler.compile(relation.left, sort);
  return store.minus(left, compiler.compile(relation.right, sort));
}

// Whether the samples made for one relation hold a counterexample to another.
bool is_sampled(const std::string& made_for, const std::string& asked) {
  Budget budget;
  Workspace workspace;
  workspace.meter.charge_to(budget);
  const auto excess = [&](const std::string& text) {
    return excess_of(*read_query(text).query.as<Relation>(), workspace.store);
  };
  Samples samples(workspace.emptiness);
  samples.make_for(excess(made_for));
  return samples.find_in(excess(asked)).has_value();
}

TEST(Samples, HoldRecordsAndFunctionsOfEachShape) {
  for (const char* text : {"{a: {b: 1}, c: 'x} <= {a: {b: 2}, ..}", "{a: int, ..} <= {a: int}",
                           "(1 -> 1) & (2 -> 2) <= (3 -> 3) | (1 -> 2)"}) {
    EXPECT_TRUE(is_sampled(text, text)) << text;
  }
  EXPECT_FALSE(is_sampled("{a: 1} <= {a: int}", "{a: 1} <= {a: int}"));
}

TEST(Samples, SayNothingOfOtherAtoms) {
  EXPECT_FALSE(is_sampled("{a: 1} <= none", "{a: 1} & {a: 2} <= none"));
  EXPECT_FALSE(is_sampled("1 -> 1 <= none", "1 -> 1 <= 1 -> int"));
}

// The engine turns to samples so seldom that a campaign hardly tests them.
TEST(Samples, ChangeNoAnswerAndGiveWitnessesThatBelong) {
  const fuzz::Scope scope{
      .features = fuzz::kStaticFeatures, .queries = {fuzz::QueryKind::Relation}, .subtyping_only = true};
  int witnesses = 0;
  for (std::uint64_t index = 0; index < 4000; ++index) {
    fuzz::SeededChoices choices(1, index);
    const Query query = fuzz::generate_case(choices, scope).query;
    const Relation& relation = *query.as<Relation>();
    Budget budget;
    Workspace workspace;
    workspace.meter.charge_to(budget);
    const Type excess = excess_of(relation, workspace.store);
    workspace.emptiness.decide_with_samples(excess);
    const ElementPtr witness = find_element(workspace.emptiness, excess);

    const Search plain = Engine().find_counterexample({relation.left, relation.right}, budget);
    ASSERT_EQ(witness == nullptr, plain.witness == nullptr) << print(query);
    if (!witness) continue;
    ++witnesses;
    ASSERT_TRUE(reference::belongs(*witness, relation.left, budget)) << print(query);
    ASSERT_FALSE(reference::belongs(*witness, relation.right, budget)) << print(query);
  }
  EXPECT_GT(witnesses, 1000);
}

}  // namespace
}  // namespace roworacle::optimized
