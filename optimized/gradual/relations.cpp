// The relations of the language, each as inclusions between bounds. A static term is both of its own bounds.
#include <array>
#include <utility>

#include "optimized/engine.h"
#include "optimized/gradual/bounds.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

Decided included(Engine& engine, Term left, Term right, Budget& budget) {
  ElementPtr witness = engine.find_counterexample({left, right}, budget).witness;
  const bool holds = witness == nullptr;
  return {holds, std::move(witness)};
}

Decided compare(Engine& engine, Term left, Comparison comparison, Term right, Budget& budget) {
  if (comparison == Comparison::Supertype) std::swap(left, right);
  Decided forward = included(engine, left, right, budget);
  if (!forward.holds || comparison != Comparison::Equivalent) return forward;
  std::swap(left, right);
  return included(engine, left, right, budget);
}

}  // namespace

Decided Engine::decide(const Relation& relation, Budget& budget) {
  const std::array written{relation.left, relation.right};
  if (!is_gradual(written)) return compare(*this, relation.left, relation.comparison, relation.right, budget);
  Terms scratch;
  TermBounds bounds = bounds_of_dynamic(scratch, written);
  for (const BoundSide side : {BoundSide::Lower, BoundSide::Upper}) {
    const Term left = bounds.of(relation.left, side);
    Decided decided = compare(*this, left, relation.comparison, bounds.of(relation.right, side), budget);
    if (!decided.holds) return decided;
  }
  return {true, nullptr};
}

Decided Engine::decide(const NamedRelation& relation, Budget& budget) {
  Terms scratch;
  TermBounds bounds = bounds_of_dynamic(scratch, std::array{relation.left, relation.right});
  const Term widest_right = bounds.upper(relation.right);
  const auto is_empty = [&](Term term) { return included(*this, term, scratch.none(), budget); };
  const auto disjoint = [&] { return is_empty(scratch.intersection_of({bounds.upper(relation.left), widest_right})); };
  if (relation.name == RelationName::Disjoint) return disjoint();

  const Term narrowest_left = bounds.lower(relation.left);
  Decided assignable = included(*this, narrowest_left, widest_right, budget);
  if (relation.name == RelationName::Assignable || !assignable.holds) return assignable;
  // An element of the lower bound would be in both upper bounds. So disjoint ones mean that it is empty as well.
  return {!disjoint().holds, nullptr};
}

}  // namespace roworacle::optimized
