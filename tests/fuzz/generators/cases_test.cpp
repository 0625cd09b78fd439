#include "fuzz/generators/cases.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/renaming.h"
#include "fuzz/generators/rewriting/validity.h"
#include "fuzz/libfuzzer/targets.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"
#include "tests/fuzz/truth.h"

namespace roworacle::fuzz {
namespace {

using F = Feature;
using testing::AllOf;
using testing::Gt;
using testing::Lt;

const Scope kRelations{.queries = {QueryKind::Relation}};

double share_that_holds(const Scope& scope, std::uint64_t count) {
  std::map<std::optional<bool>, double> answers;
  for (std::uint64_t i = 0; i < count; ++i) ++answers[truth_of(case_number(i, scope).query)];
  return answers[true] / (answers[true] + answers[false]);
}

Features features_from_bits(std::uint32_t bits) {
  Features features;
  for (std::size_t i = 0; i < kFeatureCount; ++i) features.set(static_cast<Feature>(i), ((bits >> i) & 1) != 0);
  return features;
}

TEST(Cases, ASeedAndAStreamFixTheCase) {
  std::set<std::string> texts;
  for (std::uint64_t i = 0; i < 300; ++i) {
    const std::string text = print_statements(case_number(i, {}).query);
    EXPECT_EQ(print_statements(case_number(i, {}).query), text);
    texts.insert(text);
  }
  EXPECT_GT(texts.size(), 290U);
}

TEST(Cases, EachPrintsAndReadsBack) {
  for (std::uint64_t i = 0; i < 2000; ++i) {
    ASSERT_EQ(check_round_trip(case_number(i, {}).query, std::nullopt), std::nullopt);
  }
}

TEST(Cases, EveryScopeIsHonoured) {
  for (std::uint64_t i = 0; i < 8000; ++i) {
    SeededChoices choices(2, i);
    Scope scope{features_from_bits(choices.below(1U << kFeatureCount)), {}, choices.below(2) == 1};
    for (int kinds = 0; kinds < 2; ++kinds) scope.queries.set(static_cast<QueryKind>(choices.below(kQueryKindCount)));
    const Query query = generate_case(choices, scope).query;
    ASSERT_TRUE(is_valid(query)) << i << ": " << print(query);
    ASSERT_TRUE(scope.admits(query)) << i << ": " << print(query);
  }
}

TEST(Cases, AScopeWithoutQueriesIsRefused) { EXPECT_THROW(case_number(0, {.queries = {}}), std::invalid_argument); }

TEST(Cases, AnyBytesGiveAValidCase) {
  for (std::uint64_t i = 0; i < 2000; ++i) {
    SeededChoices source(3, i);
    std::vector<std::uint8_t> bytes(i < 256 ? 4096 : source.below(400), static_cast<std::uint8_t>(i));
    if (i >= 256) std::ranges::generate(bytes, [&] { return source.below(256); });
    ByteChoices choices(bytes);
    const Query query = generate_case(choices, {}).query;
    ASSERT_TRUE(is_valid(query)) << i << ": " << print(query);
  }
}

TEST(Cases, EveryConstructOccurs) {
  std::set<std::string_view> seen;
  for (std::uint64_t i = 0; i < 3000; ++i) {
    for (const std::string_view construct : constructs_of(case_number(i, {}).query)) seen.insert(construct);
  }
  EXPECT_THAT(seen, testing::UnorderedElementsAreArray(all_constructs()));
}

TEST(Cases, AboutHalfOfTheAnswersAreTrue) {
  EXPECT_THAT(share_that_holds(kRelations, 1000), AllOf(Gt(0.4), Lt(0.65)));
  EXPECT_THAT(share_that_holds({.queries = {QueryKind::Member}}, 500), AllOf(Gt(0.3), Lt(0.7)));
}

TEST(Cases, NarrowScopesStayOnTheBorder) {
  for (const Features features :
       {Features{F::Records}, Features{F::Arrows, F::Intersection},
        Features{F::Records, F::OpenRecords, F::OptionalFields, F::Intersection},
        Features{F::Records, F::OpenRecords, F::OptionalFields, F::Intersection, F::Negation, F::AtomLiterals}}) {
    EXPECT_THAT(share_that_holds({features, {QueryKind::Relation}, true}, 400), AllOf(Gt(0.3), Lt(0.7)));
  }
}

TEST(Cases, WithoutNegationUnionsCoverARecordOnlyTogether) {
  int covers = 0;
  for (std::uint64_t i = 0; i < 500; ++i) {
    const Query query = case_number(i, {{F::Records}, {QueryKind::Relation}, true}).query;
    const Relation& relation = *query.as<Relation>();
    if (!relation.left->is<Record>() || !relation.right->is<Union>() || truth_of(relation) != true) continue;
    covers +=
        std::ranges::none_of(operands(relation.right), [&](Term one) { return is_below(relation.left, one) == true; });
  }
  EXPECT_GT(covers, 10);
}

TEST(Cases, SomeAreLargeAndNamesVary) {
  std::size_t longest_union = 0;
  std::size_t widest_record = 0;
  std::set<Name> names;
  for (std::uint64_t i = 0; i < 3000; ++i) {
    const Query query = case_number(i, kRelations).query;
    for (const Term term : subterms(terms_of(query))) {
      if (term->is<Union>()) longest_union = std::max(longest_union, operands(term).size());
      if (term->is<Record>()) widest_record = std::max(widest_record, operands(term).size());
    }
    for (const Name& name : mentions_of(query).names) names.insert(name);
  }
  EXPECT_GT(longest_union, 40U);
  EXPECT_GT(widest_record, 20U);
  EXPECT_THAT(names, testing::IsSupersetOf({Name{Name::Space::Label, "two words"}, Name{Name::Space::Label, "größe"},
                                            Name{Name::Space::Atom, "nil"}}));
}

TEST(Cases, TheExtremeTypesMeetInEachNamedRelationAndReachEachOperator) {
  const auto texts_of = [](QueryKind kind) {
    std::set<std::string> texts;
    for (std::uint64_t i = 0; i < 1000; ++i) texts.insert(print(case_number(i, {.queries = {kind}}).query));
    return texts;
  };
  for (const QueryKind kind : {QueryKind::Disjoint, QueryKind::Assignable, QueryKind::Compatible}) {
    const std::string name(name_of(kind));
    EXPECT_THAT(texts_of(kind), testing::IsSupersetOf({name + "(none, any)", name + "(any, none)",
                                                       name + "(none, none)", name + "(any, any)"}));
  }
  EXPECT_THAT(texts_of(QueryKind::Head), testing::IsSupersetOf({"head(none)", "head(any)", "head(list(any))"}));
  EXPECT_THAT(texts_of(QueryKind::Fetch), testing::IsSupersetOf({"fetch(none, 0)", "fetch(any, 0)"}));
}

TEST(Cases, SomeOperandsAreWhatALongMatchLeaves) {
  for (const QueryKind kind : {QueryKind::Select, QueryKind::Delete, QueryKind::Fetch, QueryKind::Remove}) {
    std::size_t most_clauses = 0;
    for (std::uint64_t i = 0; i < 400; ++i) {
      const Case drawn = case_number(i, {.queries = {kind}});
      if (drawn.origin == "unmatched") most_clauses = std::max(most_clauses, operands(terms_of(drawn.query)[0]).size());
    }
    EXPECT_GT(most_clauses, 24U) << name_of(kind);
  }
}

TEST(Cases, AnotherImplementationIsAskedMoreThanInclusions) {
  const auto share_of = [](QueryKind kind, bool subtyping_only) {
    const Scope scope{Features::all(), {QueryKind::Relation, QueryKind::Select, QueryKind::Simplify}, subtyping_only};
    double count = 0;
    for (std::uint64_t i = 0; i < 2000; ++i) count += query_kind_of(case_number(i, scope).query) == kind ? 1 : 0;
    return count / 2000;
  };
  EXPECT_GT(share_of(QueryKind::Select, true), 1.3 * share_of(QueryKind::Select, false));
  EXPECT_GT(share_of(QueryKind::Simplify, true), 2.5 * share_of(QueryKind::Simplify, false));
}

TEST(Exhaustive, GoesThroughEveryPairOnceAndSmallestFirst) {
  const Scope scope{{F::OpenRecords, F::Negation, F::Recursion}, {QueryKind::Relation}};
  const ExhaustiveCases small(1, scope);
  const ExhaustiveCases larger(2, scope);
  EXPECT_EQ(small.count(), 5U * 5U);
  std::set<std::string> texts;
  for (std::uint64_t i = 0; i < larger.count(); ++i) {
    const Query query = larger.at(i).query;
    ASSERT_TRUE(is_valid(query) && scope.admits(query)) << print(query);
    if (i < small.count()) {
      ASSERT_EQ(print(query), print(small.at(i).query));
    }
    texts.insert(print(query));
  }
  EXPECT_EQ(texts.size(), larger.count());
  EXPECT_TRUE(texts.contains("{a: int, ..} <= ~any"));
  EXPECT_THROW(larger.at(larger.count()), std::out_of_range);
}

TEST(Exhaustive, EachTypeComesOnceAndRecursiveOnesToo) {
  const ExhaustiveCases cases(5, {{F::Arrows, F::Recursion}, {QueryKind::Relation}});
  std::set<std::string> types;
  // At a square, the next type is on the left.
  for (std::uint64_t i = 1; i * i < cases.count(); ++i) {
    const Query query = cases.at(i * i).query;
    EXPECT_TRUE(types.insert(print(query.as<Relation>()->left)).second) << print(query);
  }
  EXPECT_TRUE(types.contains("mu X. int -> X"));
}

TEST(Exhaustive, AsksEachRelationOfTheScopeOfGradualTypesToo) {
  const Scope scope{{F::Dynamic, F::Lists},
                    {QueryKind::Equivalent, QueryKind::Compatible, QueryKind::Empty, QueryKind::Select}};
  const ExhaustiveCases cases(2, scope);
  std::set<std::string> texts;
  for (std::uint64_t i = 0; i < cases.count(); ++i) {
    ASSERT_TRUE(scope.admits(cases.at(i).query)) << i;
    texts.insert(print(cases.at(i).query));
  }
  EXPECT_EQ(texts.size(), cases.count());
  EXPECT_THAT(texts, testing::IsSupersetOf({"[] == list(dynamic)", "compatible([], list(dynamic))", "empty dynamic"}));
  const ExhaustiveCases alone(1, {{}, {QueryKind::Empty}});
  EXPECT_EQ(alone.count() * alone.count(), ExhaustiveCases(1, {{}, {QueryKind::Relation}}).count());
  EXPECT_NE(alone.at(alone.count() - 1).query.as<Emptiness>(), nullptr);
}

TEST(Exhaustive, LargerTypesAreValidAndTooLargeASizeIsRefused) {
  const ExhaustiveCases cases(5, {});
  SeededChoices choices(4);
  for (int i = 0; i < 2000; ++i) {
    const Query query = cases.at(cases.count() / 100'000 * choices.below(100'000) + choices.below(1000)).query;
    ASSERT_TRUE(is_valid(query)) << print(query);
  }
  EXPECT_THROW(ExhaustiveCases(30, {}), std::invalid_argument);
}

}  // namespace
}  // namespace roworacle::fuzz
