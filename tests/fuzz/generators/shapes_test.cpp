// Tuples, lists, arities and key domains in generated relations.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/laws/laws.h"
#include "fuzz/generators/rewriting/renaming.h"
#include "fuzz/generators/rewriting/slip.h"
#include "fuzz/generators/rewriting/validity.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "tests/fuzz/truth.h"

namespace roworacle::fuzz {
namespace {

using F = Feature;
using testing::AllOf;
using testing::Gt;
using testing::Lt;

constexpr Features kBeyondCore = kStaticFeatures.without(kCoreFeatures);

Query query_from(const std::string& text) { return read_query(text).query; }

bool leaves_the_core(const Query& query) { return features_of(query).meets(kBeyondCore); }

// Calls `check` on tuples, lists, arrows and records with keys.
template <typename Check>
void for_random_shapes(const Check& check) {
  for (std::uint64_t i = 0; i < 1200 && !testing::Test::HasFailure(); ++i) {
    SeededChoices choices(6, i);
    Terms terms;
    Workbench bench(choices, terms, Features::all(),
                    kBeyondCore | Features{F::Intersection, F::Negation, F::Recursion, F::OptionalFields});
    const std::size_t size = bench.between(2, 7);
    switch (i % 4) {
      case 0: check(bench, draw_tuple(bench, size)); break;
      case 1: check(bench, draw_list(bench, size)); break;
      case 2: check(bench, draw_keyed_record(bench, size)); break;
      default: check(bench, draw_arrow(bench, draw_arity(bench), size));
    }
  }
}

TEST(Shapes, EachFormNeedsItsFeature) {
  const std::map<std::string, Features> needs = {{"empty (int, int)", {F::Tuples}},
                                                 {"empty (int, ..)", {F::OpenTuples}},
                                                 {"empty (..: int)", {F::TupleRests}},
                                                 {"empty nonempty_list(list(int), [])", {F::Lists}},
                                                 {"empty nonempty_list(any, int | atom)", {F::ImproperLists}},
                                                 {"empty nonempty_list(any, int | [])", {F::ImproperLists, F::Lists}},
                                                 {"empty nonempty_list(int, int | any)", {F::AnyListEnds}},
                                                 {"empty cons(int, int)", {F::Cons}},
                                                 {"empty fn() -> int", {F::Arities}},
                                                 {"empty {[int]: int}", {F::Records, F::KeyDomains}},
                                                 {"empty {..: int}", {F::RecordRests}},
                                                 {"apply(none, int, int)", {F::Arities}},
                                                 {"lookup(none, int)", {}},
                                                 {"member (1,) of any", {F::Tuples}},
                                                 {"member (1,) of (..)", {F::OpenTuples}},
                                                 {"member cons(1, []) of any", {F::Lists}},
                                                 {"member cons(1, 2) of list(int)", {F::Lists, F::Cons}},
                                                 {"member {[1] = 2} of any", {F::KeyDomains}},
                                                 {"member fun/2{(1, 2) => 3} of any", {F::Arities}}};
  for (const auto& [text, features] : needs) EXPECT_EQ(features_of(query_from(text)), features) << text;
}

TEST(Shapes, RenamingReachesEveryPartAndMayNotMergeKeys) {
  const Query query = query_from("member {[1] = (:x,), [2] = cons(:x, [])} of {[int]: :x, ..: :x}");
  const Query renamed = rename(query, {.names = {{{Name::Space::Atom, "x"}, "y"}}});
  EXPECT_EQ(print(renamed), print(query_from("member {[1] = (:y,), [2] = cons(:y, [])} of {[int]: :y, ..: :y}")));
  EXPECT_TRUE(is_valid(renamed));
  EXPECT_FALSE(is_valid(rename(query, {.numbers = {{2, 1}}})));
}

TEST(Shapes, EveryLawIsAnEquivalence) {
  int confirmed = 0;
  for_random_shapes([&](Workbench& bench, Term shape) {
    const Term other = draw_slip(bench, shape, kType);
    for (const Term term : {shape, bench.both(shape, other), bench.minus(shape, other)}) {
      const Rule law = bench.pick(term == shape ? laws_of_constructor(bench, term) : laws_of_connective(term).first(2));
      const Term rewritten = law(bench, term, kType);
      if (rewritten == nullptr) continue;
      const std::optional<bool> truth = truth_of({term, Comparison::Equivalent, rewritten});
      EXPECT_NE(truth, false) << print(term) << " == " << print(rewritten);
      confirmed += truth == true ? 1 : 0;
    }
  });
  EXPECT_GT(confirmed, 1500);
}

TEST(Shapes, SubtypesLieBelowSupertypesAboveAndEmptyTypesAreEmpty) {
  int strict = 0;
  for_random_shapes([&](Workbench& bench, Term term) {
    const Term below = draw_subtype(bench, term, kType);
    const Term above = draw_supertype(bench, term, kType);
    const Term empty = draw_empty(bench, kType);
    EXPECT_NE(is_below(below, term), false) << print(below) << " <= " << print(term);
    EXPECT_NE(is_below(term, above), false) << print(term) << " <= " << print(above);
    EXPECT_NE(is_below(empty, bench.terms.none()), false) << print(empty);
    strict += is_below(above, below) == false ? 1 : 0;
  });
  EXPECT_GT(strict, 900);
}

TEST(Shapes, AboutHalfOfTheRelationsHaveThemAndHalfOfThoseHold) {
  constexpr std::uint64_t kCases = 1500;
  std::map<std::optional<bool>, double> answers;
  for (std::uint64_t i = 0; i < kCases; ++i) {
    const Query query = case_number(i, {.queries = {QueryKind::Relation}}).query;
    if (leaves_the_core(query)) ++answers[truth_of(query)];
  }
  const double decided = answers[true] + answers[false];
  EXPECT_THAT(decided / kCases, AllOf(Gt(0.4), Lt(0.6)));
  EXPECT_THAT(answers[true] / decided, AllOf(Gt(0.4), Lt(0.65)));
}

TEST(Shapes, ACheckerWithFewFeaturesGetsThemAndNoOthers) {
  for (const Features features :
       {Features{F::Tuples}, Features{F::OpenTuples}, Features{F::TupleRests}, Features{F::Lists}, Features{F::Cons},
        Features{F::ImproperLists}, Features{F::Arities}, Features{F::Records, F::KeyDomains},
        kCoreFeatures | Features{F::Lists}, kCoreFeatures | Features{F::Lists, F::ImproperLists, F::Cons}}) {
    const Scope scope{features, {QueryKind::Relation, QueryKind::Member}};
    std::map<std::optional<bool>, double> answers;
    for (std::uint64_t i = 0; i < 600; ++i) {
      const Query query = case_number(i, scope).query;
      ASSERT_TRUE(is_valid(query) && scope.admits(query)) << print(query);
      if (leaves_the_core(query)) ++answers[truth_of(query)];
    }
    const double decided = answers[true] + answers[false];
    EXPECT_GT(decided, 120) << features.bits();
    EXPECT_THAT(answers[true] / decided, AllOf(Gt(0.3), Lt(0.7))) << features.bits();
  }
}

// Lists of known failures and unfinished campaigns name their cases by seed and number.
TEST(Shapes, TheCoreFeaturesKeepTheirCases) {
  std::uint64_t digest = 0;
  for (std::uint64_t i = 0; i < 3000; ++i) {
    const Query query = case_number(i, {kCoreFeatures, {QueryKind::Relation, QueryKind::Member}}).query;
    for (const char letter : print(query)) digest = digest * 131 + static_cast<unsigned char>(letter);
  }
  EXPECT_EQ(digest, 8692282366053076071U);
}

}  // namespace
}  // namespace roworacle::fuzz
