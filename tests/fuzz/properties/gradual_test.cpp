// The bounds of gradual terms. Each property holds of the reference's bounds and of the optimized engine's.
#include <array>
#include <memory>
#include <variant>
#include <vector>

#include "fuzz/generators/rewriting/blur.h"
#include "oracle/judge.h"
#include "reference/bounds.h"
#include "reference/syntax/traversal.h"
#include "tests/fuzz/properties/operations.h"
#include "tests/fuzz/properties/property.h"

namespace roworacle::fuzz {
namespace {

// A gradual term, and then two static types.
Sample gradual_sample() {
  return *samples([](Workbench& bench, Term term, const Kind& kind) {
    return std::vector{draw_blurred(bench, term, kind).term, draw_type(bench, 1), draw_type(bench, 3)};
  });
}

std::array<reference::Bounds, 2> bounds_by_each_engine(const std::shared_ptr<Terms>& store, Term term) {
  Budget budget;
  const auto optimized = [&](BoundSide side) { return result_of({Operation{BoundOf{term, side}}, store}); };
  const std::array<reference::Bounds, 2> both = {reference::bounds_of(*store, term, budget),
                                                 {optimized(BoundSide::Lower), optimized(BoundSide::Upper)}};
  for (const auto& [lower, upper] : both) RC_ASSERT(!is_gradual(std::array{lower, upper}));
  return both;
}

// Each written `dynamic` becomes one of the types. One in a cycle does so again in each of the first turns.
Term materialize(Terms& terms, Term term, const std::vector<Term>& types, int turns) {
  const auto some_type = [&] { return *rc::gen::elementOf(types); };
  if (term->is<Dynamic>()) return some_type();
  if (!is_gradual({&term, 1})) return term;
  if (term->is<Recursion>()) {
    if (turns > 0) return materialize(terms, term->as<Recursion>()->body, types, turns - 1);
    const Term type = some_type();
    return rewrite(terms, term, [&](Term, Term rebuilt) { return rebuilt->is<Dynamic>() ? type : rebuilt; });
  }
  Operands below = operands(term);
  for (Term& operand : below) operand = materialize(terms, operand, types, turns);
  return with_operands(terms, term, below);
}

RC_GTEST_PROP(Gradual, TheLowerBoundIsBelowTheUpper, ()) {
  const Sample sample = gradual_sample();
  for (const auto& [lower, upper] : bounds_by_each_engine(sample.store, sample.terms[0]))
    RC_ASSERT(included(lower, upper));
}

RC_GTEST_PROP(Gradual, AnyStaticTypesForDynamicGiveATypeBetweenTheBounds, ()) {
  const Sample sample = gradual_sample();
  Terms& terms = *sample.store;
  const Term instance =
      materialize(terms, sample.terms[0], {sample.terms[1], sample.terms[2], terms.none(), terms.any()}, 2);
  RC_LOG() << "as " << print(instance) << '\n';
  for (const auto& [lower, upper] : bounds_by_each_engine(sample.store, sample.terms[0])) {
    RC_ASSERT(included(lower, instance));
    RC_ASSERT(included(instance, upper));
  }
}

RC_GTEST_PROP(Gradual, NegationSwapsTheBounds, ()) {
  const Sample sample = gradual_sample();
  Terms& terms = *sample.store;
  // An engine may write a row as `none`, whose complement would be a type. And a field-type has no complement.
  const auto all_but = [&](Term term) { return terms.difference(terms.top(sample.kind), term); };
  const Term term = sample.terms[0];
  const auto plain = bounds_by_each_engine(sample.store, term);
  const auto negated =
      bounds_by_each_engine(sample.store, sample.kind == kField ? all_but(term) : terms.complement(term));
  for (std::size_t engine = 0; engine < plain.size(); ++engine) {
    RC_ASSERT(equivalent(negated.at(engine).lower, all_but(plain.at(engine).upper)));
    RC_ASSERT(equivalent(negated.at(engine).upper, all_but(plain.at(engine).lower)));
  }
}

RC_GTEST_PROP(Gradual, DisjointIsSymmetric, ()) {
  const Query query = (*cases({.queries = {QueryKind::Disjoint}})).query;
  const NamedRelation& sides = *query.as<NamedRelation>();
  const bool disjoint = std::get<bool>(answer_to(query));
  RC_ASSERT(std::get<bool>(answer_to(with_terms(query, {sides.right, sides.left}))) == disjoint);
  const auto left = bounds_by_each_engine(query.terms, sides.left);
  const auto right = bounds_by_each_engine(query.terms, sides.right);
  for (std::size_t engine = 0; engine < left.size(); ++engine) {
    const Term common = query.terms->intersection_of({right.at(engine).upper, left.at(engine).upper});
    RC_ASSERT(included(common, query.terms->none()) == disjoint);
  }
}

RC_GTEST_PROP(Gradual, TheJudgeAcceptsEachNamedRelationAndEachBound, ()) {
  static Judge judge;
  const Case drawn = *cases({.queries = {QueryKind::Disjoint, QueryKind::Assignable, QueryKind::Compatible,
                                         QueryKind::Lower, QueryKind::Upper}});
  const Verdict verdict =
      judge.decide(drawn.query, {.implementation_steps = 2'000'000, .reference_steps = 300'000, .smt_steps = 100'000});
  RC_LOG() << verdict.explanation;
  RC_PRE(verdict.status != Status::Unknown);
  RC_ASSERT(verdict.status == Status::Ok);
}

}  // namespace
}  // namespace roworacle::fuzz
