// What the generators promise by construction, held against the reference.
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/operators/operators.h"
#include "reference/substitution.h"
#include "reference/syntax/printer.h"
#include "tests/fuzz/truth.h"

namespace roworacle::fuzz {
namespace {

// Calls `check` on terms of all three sorts.
template <typename Check>
void for_random_terms(const Check& check) {
  for (std::uint64_t i = 0; i < 1500 && !testing::Test::HasFailure(); ++i) {
    SeededChoices choices(5, i);
    Terms terms;
    Workbench bench(choices, terms, Features::all(), {Feature::Records});
    const Kind kind = i % 4 == 0 ? Kind{Sort::Row, bench.some_labels(30)} : i % 4 == 1 ? kField : kType;
    check(bench, draw_term(bench, kind, bench.between(2, 9)), kind);
  }
}

bool solves(const Substitution& solution, const Query& query) {
  return std::ranges::all_of(query.as<Tally>()->constraints, [&](const Relation& constraint) {
    const Term left = reference::substitute(*query.terms, constraint.left, solution);
    return truth_of({left, constraint.comparison, reference::substitute(*query.terms, constraint.right, solution)}) !=
           false;
  });
}

TEST(Construction, RewritingKeepsTheElements) {
  for_random_terms([](Workbench& bench, Term term, const Kind& kind) {
    const Term rewritten = draw_equivalent(bench, term, kind, 2);
    EXPECT_NE(truth_of({term, Comparison::Equivalent, rewritten}), false) << print(term) << " == " << print(rewritten);
  });
}

TEST(Construction, SubtypesLieBelowAndSupertypesAbove) {
  for_random_terms([](Workbench& bench, Term term, const Kind& kind) {
    const Term below = draw_subtype(bench, term, kind);
    const Term above = draw_supertype(bench, term, kind);
    EXPECT_NE(is_below(below, term), false) << print(below) << " <= " << print(term);
    EXPECT_NE(is_below(term, above), false) << print(term) << " <= " << print(above);
  });
}

TEST(Construction, EmptyTermsAreEmpty) {
  for_random_terms([](Workbench& bench, Term, const Kind& kind) {
    const Term empty = draw_empty(bench, kind);
    if (empty == nullptr) return;
    EXPECT_NE(is_below(empty, bench.terms.none()), false) << print(empty);
  });
}

TEST(Construction, OperatorsAreMostlyDefined) {
  for (const QueryKind kind :
       {QueryKind::Select, QueryKind::Delete, QueryKind::Extend, QueryKind::Domain, QueryKind::Apply}) {
    int undefined = 0;
    for (std::uint64_t i = 0; i < 400; ++i) {
      const Query query = case_number(i, {kStaticFeatures, {kind}}).query;
      const Inclusion needed = *reference::precondition(*query.terms, *query.as<Operation>());
      undefined += is_below(needed.left, needed.right) == false ? 1 : 0;
    }
    EXPECT_GT(undefined, 0) << name_of(kind);
    EXPECT_LT(undefined, 100) << name_of(kind);
  }
}

TEST(Construction, ThePlantedSolutionSolvesAndTheEmptyRowDoesNot) {
  int planted = 0;
  int with_rows_or_fields = 0;
  for (std::uint64_t i = 0; i < 1000; ++i) {
    const Case drawn = case_number(i, {.queries = {QueryKind::Tally}});
    if (!drawn.planted) continue;
    ++planted;
    ASSERT_TRUE(solves(*drawn.planted, drawn.query)) << print(drawn.query) << " by " << print(*drawn.planted);
    with_rows_or_fields +=
        std::ranges::any_of(*drawn.planted, [](const Binding& one) { return one.variable.sort != Sort::Type; });
    for (std::size_t position = 0; position < drawn.planted->size(); ++position) {
      Substitution emptied = *drawn.planted;
      if (emptied[position].variable.sort != Sort::Row) continue;
      emptied[position].term = drawn.query.terms->none();
      ASSERT_FALSE(solves(emptied, drawn.query)) << print(drawn.query) << " by " << print(emptied);
    }
  }
  EXPECT_GT(planted, 500);
  EXPECT_GT(with_rows_or_fields, planted / 2);
}

TEST(Construction, ThePlantedSolutionBindsEachFlexibleVariableAtItsKind) {
  for (std::uint64_t i = 0; i < 1000; ++i) {
    const Case drawn = case_number(i, {.queries = {QueryKind::Tally}});
    if (!drawn.planted) continue;
    const std::vector<Variable>& fixed = drawn.query.as<Tally>()->fixed;
    const auto is_fixed = [&](const Variable& variable) { return std::ranges::find(fixed, variable) != fixed.end(); };
    for (const auto& [variable, kind] : variables_of(terms_of(drawn.query))) {
      const auto binding = std::ranges::find(*drawn.planted, variable, &Binding::variable);
      ASSERT_NE(binding != drawn.planted->end(), is_fixed(variable)) << print(drawn.query);
      if (is_fixed(variable)) continue;
      ASSERT_TRUE(reference::has_kind(binding->term, kind)) << print(drawn.query);
      for (const auto& inner : variables_of({&binding->term, 1}))
        ASSERT_TRUE(is_fixed(inner.first)) << print(drawn.query);
    }
  }
}

}  // namespace
}  // namespace roworacle::fuzz
