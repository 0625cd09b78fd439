// Substitution, the operators and tallying.
#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "oracle/judge.h"
#include "reference/substitution.h"
#include "reference/syntax/formation.h"
#include "tests/fuzz/properties/operations.h"
#include "tests/fuzz/properties/property.h"

namespace roworacle::fuzz {
namespace {

constexpr QueryKinds kOperators = {QueryKind::Select, QueryKind::Delete, QueryKind::Extend, QueryKind::Domain,
                                   QueryKind::Apply,  QueryKind::Fetch,  QueryKind::Insert, QueryKind::Remove,
                                   QueryKind::Head,   QueryKind::Tail,   QueryKind::Put,    QueryKind::Lookup};

// The query with one operand changed. The change brings no row variable, so each keeps its kind.
template <typename Change>
Query with_changed_operand(const Query& query, Change change) {
  Features features = Features::all();
  features.set(Feature::RowVariables, false);
  SeededChoices choices(*rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())));
  Workbench bench(choices, *query.terms, features, features);
  std::vector<Term> operands = terms_of(query);
  Term& operand = operands[bench.below(operands.size())];
  operand = change(bench, operand);
  Query changed = with_terms(query, operands);
  RC_LOG() << "changed to " << print(changed) << '\n';
  return changed;
}

void expect_the_judge_to_accept(const Case& drawn) {
  static Judge judge;
  const Panel panel{
      .smt_after_witness = false, .implementation_steps = 2'000'000, .reference_steps = 300'000, .smt_steps = 100'000};
  const Verdict verdict = judge.decide(drawn.query, panel, std::nullopt, drawn.planted ? &*drawn.planted : nullptr);
  RC_LOG() << verdict.explanation;
  RC_PRE(verdict.status != Status::Unknown);
  RC_ASSERT(verdict.status == Status::Ok);
}

RC_GTEST_PROP(Operators, TheJudgeAcceptsEachResult, ()) {
  expect_the_judge_to_accept(*cases({.queries = kOperators | QueryKinds{QueryKind::Subst, QueryKind::Simplify}}));
}

RC_GTEST_PROP(Operators, SubstitutionPreservesSubtyping, ()) {
  const auto [relation, bindings] = *drawn_by([](Choices& choices) {
    auto store = std::make_shared<Terms>();
    Workbench bench(choices, *store, Features::all(), draw_variable_sorts(choices, Features::all()));
    const Term term = draw_polymorphic(bench, kType, bench.between(3, 8));
    const Term other = bench.chance(50) ? draw_slip(bench, term, kType) : draw_supertype(bench, term, kType);
    const Query query{Relation{term, Comparison::Subtype, draw_equivalent(bench, other, kType, 1)}, store};
    Substitution drawn = draw_substitution(bench, variables_of(terms_of(query)));
    return std::pair(Case{.query = query}, Case{.query = {Operation{Subst{term, std::move(drawn)}}, store}});
  });
  const Relation& sides = *relation.query.as<Relation>();
  RC_PRE(included(sides.left, sides.right));
  Subst on_the_right = std::get<Subst>(*bindings.query.as<Operation>());
  on_the_right.term = sides.right;
  RC_ASSERT(included(result_of(bindings.query), result_of({Operation{on_the_right}, relation.query.terms})));
}

RC_GTEST_PROP(Operators, EquivalentInputsGiveEquivalentResults, ()) {
  const Case drawn = *cases({kStaticFeatures, kOperators});
  const Term result = result_of(drawn.query);
  const Term other = result_of(with_changed_operand(
      drawn.query, [](Workbench& bench, Term operand) { return draw_equivalent(bench, operand, kType, 2); }));
  RC_ASSERT((result == nullptr) == (other == nullptr));
  if (result != nullptr) RC_ASSERT(equivalent(result, other));
}

RC_GTEST_PROP(Operators, DomainIsAntitoneAndTheOthersAreMonotone, ()) {
  const Case drawn = *cases({kStaticFeatures, kOperators});
  const Term result = result_of(drawn.query);
  if (result == nullptr) RC_DISCARD("undefined");
  const Term of_less = result_of(with_changed_operand(
      drawn.query, [](Workbench& bench, Term operand) { return draw_subtype(bench, operand, kType); }));
  if (of_less == nullptr) RC_FAIL("a smaller operand left the domain");
  if (query_kind_of(drawn.query) == QueryKind::Domain) {
    RC_ASSERT(included(result, of_less));
  } else {
    RC_ASSERT(included(of_less, result));
  }
}

RC_GTEST_PROP(Tallying, TheJudgeAcceptsEachAnswer, ()) {
  expect_the_judge_to_accept(*cases({.queries = {QueryKind::Tally, QueryKind::Solvable}}));
}

RC_GTEST_PROP(Tallying, SolvableAgreesWithTally, ()) {
  const Case drawn = *cases({.queries = {QueryKind::Solvable}});
  const bool solvable = std::get<bool>(answer_to(drawn.query));
  RC_ASSERT(solvable || !drawn.planted);
  RC_ASSERT(solvable == !std::get<Solutions>(answer_to({*problem_of(drawn.query), drawn.query.terms})).empty());
}

RC_GTEST_PROP(Tallying, ASolutionKeepsKindsAndIsContractive, ()) {
  const Case drawn = *cases({.queries = {QueryKind::Tally}});
  const VariableKinds kinds = variables_of(terms_of(drawn.query));
  const std::vector<Variable>& fixed = drawn.query.as<Tally>()->fixed;
  const Solutions solutions = std::get<Solutions>(answer_to(drawn.query));
  RC_PRE(!solutions.empty());
  for (const Substitution& solution : solutions) {
    RC_LOG() << print(solution) << '\n';
    std::vector<Term> roots = terms_of(drawn.query);
    for (const Binding& binding : solution) {
      RC_ASSERT(std::ranges::count(fixed, binding.variable) == 0);
      RC_ASSERT(reference::has_kind(binding.term, kinds.at(binding.variable)));
      roots.push_back(binding.term);
    }
    RC_ASSERT(is_well_formed(roots));
  }
}

}  // namespace
}  // namespace roworacle::fuzz
