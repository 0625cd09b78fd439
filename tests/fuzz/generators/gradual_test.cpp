// `dynamic`, and the relations beyond inclusion, in generated cases.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/blur.h"
#include "fuzz/generators/rewriting/validity.h"
#include "reference/operators/operators.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "tests/fuzz/truth.h"

namespace roworacle::fuzz {
namespace {

using F = Feature;
using Q = QueryKind;
using testing::AllOf;
using testing::Gt;
using testing::Lt;

constexpr QueryKinds kEveryRelation = {Q::Relation, Q::Equivalent, Q::Empty, Q::Disjoint, Q::Assignable, Q::Compatible};
constexpr Features kMonomorphicFeatures = Features::all().without(
    {F::TypeVariables, F::FieldVariables, F::RowVariables, F::Recursion, F::Rows, F::FieldTypes, F::Cons});

bool has_dynamic(const Query& query) { return features_of(query).has(F::Dynamic); }

std::string relation_name(const Query& query) {
  if (query.as<Emptiness>() != nullptr) return "empty";
  const auto* relation = query.as<Relation>();
  const bool equivalence = relation != nullptr && relation->comparison == Comparison::Equivalent;
  return std::string(name_of(equivalence ? Q::Equivalent : query_kind_of(query)));
}

TEST(GradualCases, AScopeCanHaveEquivalenceOrEmptinessByItself) {
  const auto admitted = [](const QueryKinds& kinds, bool subtyping_only) {
    std::vector<std::string> texts = {"int <= any", "int >= any", "int == any", "empty int", "disjoint(int, any)"};
    std::erase_if(texts, [&](const std::string& text) {
      return !Scope{{}, kinds, subtyping_only}.admits(read_query(text).query);
    });
    return texts;
  };
  using testing::ElementsAre;
  EXPECT_THAT(admitted({Q::Relation}, false), ElementsAre("int <= any", "int >= any", "int == any", "empty int"));
  EXPECT_THAT(admitted({Q::Relation}, true), ElementsAre("int <= any"));
  EXPECT_THAT(admitted({Q::Relation, Q::Empty}, true), ElementsAre("int <= any", "empty int"));
  EXPECT_THAT(admitted({Q::Equivalent}, false), ElementsAre("int == any"));
  EXPECT_THAT(admitted({Q::Disjoint}, true), ElementsAre("disjoint(int, any)"));
}

TEST(GradualCases, DynamicNeedsItsFeatureAndAQueryThatAdmitsIt) {
  const Query query = read_query("lower(dynamic)").query;
  EXPECT_EQ(features_of(query), Features{F::Dynamic});
  EXPECT_TRUE(is_valid(query));
  EXPECT_FALSE(is_valid({Operation{Domain{query.terms->dynamic()}}, query.terms}));
}

TEST(GradualCases, AreAFifthOfAllAndComeInEveryKindThatAdmitsThem) {
  constexpr std::uint64_t kCases = 5000;
  double gradual = 0;
  QueryKinds kinds;
  for (std::uint64_t i = 0; i < kCases; ++i) {
    const Query query = case_number(i, {}).query;
    if (!has_dynamic(query)) continue;
    ++gradual;
    kinds.set(query_kind_of(query));
  }
  EXPECT_THAT(gradual / kCases, AllOf(Gt(0.17), Lt(0.24)));
  EXPECT_EQ(kinds, QueryKinds::all().without({Q::Member, Q::Subst, Q::Domain, Q::Apply, Q::Tally, Q::Solvable,
                                              Q::Program, Q::Equivalent, Q::Empty}));
}

void expect_each_relation_on_the_border(const Scope& scope) {
  std::map<std::string, std::map<std::optional<bool>, double>> answers;
  for (std::uint64_t i = 0; i < 8000; ++i) {
    const Query query = case_number(i, scope).query;
    auto& so_far = answers[relation_name(query) + (has_dynamic(query) ? ", gradual" : ", static")];
    if (so_far[true] + so_far[false] < 400) ++so_far[truth_of(query)];
  }
  EXPECT_EQ(answers.size(), 12U);
  for (auto& [name, counts] : answers) {
    EXPECT_THAT(counts[true] / (counts[true] + counts[false]), AllOf(Gt(0.3), Lt(0.7))) << name;
  }
}

TEST(GradualCases, EachRelationHoldsAboutHalfOfTheTime) {
  expect_each_relation_on_the_border({.queries = kEveryRelation});
}

TEST(GradualCases, SoItDoesWithoutVariablesAndRecursion) {
  expect_each_relation_on_the_border({kMonomorphicFeatures, kEveryRelation, true});
}

TEST(GradualCases, OftenJustOneBoundDecides) {
  std::map<std::pair<std::optional<bool>, std::optional<bool>>, int> by_bounds;
  for (std::uint64_t i = 0; i < 3000; ++i) {
    const Query query = case_number(i, {.queries = {Q::Relation}, .subtyping_only = true}).query;
    if (!has_dynamic(query)) continue;
    ++by_bounds[{truth_at(BoundSide::Lower, *query.terms, *query.as<Relation>()),
                 truth_at(BoundSide::Upper, *query.terms, *query.as<Relation>())}];
  }
  EXPECT_GT((by_bounds[{true, false}]), 50);
  EXPECT_GT((by_bounds[{false, true}]), 50);
}

TEST(GradualCases, DynamicStandsDirectlyUnderEveryConstructorAndConnective) {
  std::set<std::size_t> forms;
  std::set<std::string> places;
  for (std::uint64_t i = 0; i < 12'000; ++i) {
    const Query query = case_number(i, {.queries = {Q::Assignable, Q::Lower}}).query;
    const Term dynamic = query.terms->dynamic();
    for (const Term term : subterms(terms_of(query))) {
      const Operands below = operands(term);
      if (std::ranges::count(below, dynamic) > 0 || (term->is<Recursion>() && is_gradual(below))) {
        forms.insert(term->form.index());
      }
      if (term->is<Arrow>() && below.front() == dynamic) places.insert("argument");
      if (term->is<Tuple>() && term->as<Tuple>()->tail.rest == dynamic) places.insert("tuple's rest");
      const Row* row = row_of(term);
      if (row == nullptr) continue;
      if (row->tail.rest == dynamic) places.insert("record's rest");
      if (std::ranges::count(row->domains, dynamic, &DomainField::type) > 0) places.insert("key domain");
      if (std::ranges::count(row->fields, query.terms->optional(dynamic), &Field::type) > 0) places.insert("optional");
    }
  }
  const std::vector<Form> with_operands = {Arrow{},        NaryArrow{},  Record{},      Row{},       Union{},
                                           Intersection{}, Difference{}, Complement{},  Recursion{}, Tuple{},
                                           Cons{},         List{},       NonemptyList{}};
  for (const Form& form : with_operands) EXPECT_TRUE(forms.contains(form.index())) << form.index();
  EXPECT_THAT(places,
              testing::UnorderedElementsAre("argument", "tuple's rest", "record's rest", "key domain", "optional"));
}

TEST(GradualCases, ABlurredTermHasTheBoundsThatItWasBuiltToHave) {
  int strict = 0;
  for (std::uint64_t i = 0; i < 900 && !HasFailure(); ++i) {
    SeededChoices choices(8, i);
    Terms terms;
    Workbench bench(choices, terms, kStaticFeatures.without({F::Recursion}),
                    {F::Records, F::Intersection, F::OptionalFields});
    const Kind kind = i % 4 == 0 ? Kind{Sort::Row, {}} : i % 4 == 1 ? kField : kType;
    const Term term = draw_term(bench, kind, bench.between(2, 8));
    const auto keep = static_cast<Keep>(i % 3);
    const Blurred blurred = draw_blurred(bench, term, kind, keep);
    SCOPED_TRACE(print(term) + " as " + print(blurred.term));
    const auto [lower, upper] = bounds_of(terms, blurred.term);
    EXPECT_NE(truth_of({lower, Comparison::Equivalent, blurred.lower}), false);
    EXPECT_NE(truth_of({upper, Comparison::Equivalent, blurred.upper}), false);
    EXPECT_NE(truth_of({lower, keep == Keep::Lower ? Comparison::Equivalent : Comparison::Subtype, term}), false);
    EXPECT_NE(truth_of({term, keep == Keep::Upper ? Comparison::Equivalent : Comparison::Subtype, upper}), false);
    strict += is_below(upper, lower) == false ? 1 : 0;
  }
  EXPECT_GT(strict, 500);
}

TEST(GradualCases, AnOperandsStaticMemberIsOftenEmptyWithoutShowingIt) {
  int hollow = 0;
  for (std::uint64_t i = 0; i < 1000; ++i) {
    const Case drawn = case_number(i, {.queries = {QueryKind::Insert}});
    const auto* operand = terms_of(drawn.query)[0]->as<Union>();
    if (drawn.origin != "gradual-operator" || operand == nullptr || operand->members.size() != 2) continue;
    const Term first = operand->members[0];
    const bool is_static = !features_of({Emptiness{first}, nullptr}).has(Feature::Dynamic);
    hollow += is_static && !first->is<None>() && is_below(first, drawn.query.terms->none()) == true ? 1 : 0;
  }
  EXPECT_GT(hollow, 15);
}

TEST(GradualCases, OperatorsAreMostlyDefinedAndOftenReachOutsideTheirDomain) {
  for (const Q kind : {Q::Select, Q::Extend, Q::Lookup, Q::Fetch, Q::Insert, Q::Tail}) {
    double gradual = 0;
    double undefined = 0;
    double reaching = 0;
    for (std::uint64_t i = 0; i < 2000; ++i) {
      const Query query = case_number(i, {.queries = {kind}}).query;
      if (!has_dynamic(query)) continue;
      ++gradual;
      std::vector<Term> bounds = terms_of(query);
      for (Term& term : bounds) term = bounds_of(*query.terms, term).lower;
      const Inclusion needed = *reference::precondition(*query.terms, *with_terms(query, bounds).as<Operation>());
      if (is_below(needed.left, needed.right) == false) {
        ++undefined;
      } else if (is_below(bounds_of(*query.terms, terms_of(query).front()).upper, needed.right) == false) {
        ++reaching;
      }
    }
    EXPECT_THAT(undefined / gradual, AllOf(Gt(0), Lt(0.25))) << name_of(kind);
    EXPECT_THAT(reaching / gradual, AllOf(Gt(0.1), Lt(0.7))) << name_of(kind);
  }
}

}  // namespace
}  // namespace roworacle::fuzz
