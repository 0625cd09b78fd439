// The reference's answers, for tests that need to know what is true of generated terms.
#pragma once

#include <cstdint>
#include <optional>

#include "fuzz/generators/cases.h"
#include "reference/bounds.h"
#include "reference/enumeration/pruned.h"
#include "reference/membership.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {

inline Case case_number(std::uint64_t number, const Scope& scope) {
  SeededChoices choices(1, number);
  return generate_case(choices, scope);
}

// These give nothing when the enumeration does not end soon.
inline std::optional<bool> is_below(Term left, Term right) {
  Budget budget(200'000);
  const Search::Outcome outcome = reference::find_counterexample({left, right}, budget).outcome;
  if (outcome != Search::Outcome::Found && outcome != Search::Outcome::Exhausted) return std::nullopt;
  return outcome == Search::Outcome::Exhausted;
}

inline std::optional<bool> truth_of(const Relation& relation) {
  if (relation.comparison == Comparison::Supertype) return is_below(relation.right, relation.left);
  const std::optional<bool> forwards = is_below(relation.left, relation.right);
  return relation.comparison == Comparison::Equivalent && forwards == true ? is_below(relation.right, relation.left)
                                                                           : forwards;
}

inline reference::Bounds bounds_of(Terms& terms, Term term) {
  Budget budget;
  return reference::bounds_of(terms, term, budget);
}

// A relation between gradual terms, at one of their bounds.
inline std::optional<bool> truth_at(BoundSide side, Terms& terms, const Relation& relation) {
  return truth_of(
      {bounds_of(terms, relation.left).at(side), relation.comparison, bounds_of(terms, relation.right).at(side)});
}

inline std::optional<bool> truth_of(Terms& terms, const NamedRelation& relation) {
  const reference::Bounds left = bounds_of(terms, relation.left);
  const reference::Bounds right = bounds_of(terms, relation.right);
  const std::optional<bool> disjoint = is_below(terms.intersection_of({left.upper, right.upper}), terms.none());
  if (relation.name == RelationName::Disjoint) return disjoint;
  const std::optional<bool> assignable = is_below(left.lower, right.upper);
  if (relation.name == RelationName::Assignable || assignable != true) return assignable;
  // Whatever is in the lower bound is now in both upper bounds.
  return disjoint ? std::optional(!*disjoint) : std::nullopt;
}

// For a relation, `empty`, a named relation or `member`. Here the terms may be gradual.
inline std::optional<bool> truth_of(const Query& query) {
  Terms& terms = *query.terms;
  if (const auto* relation = query.as<Relation>()) {
    const std::optional<bool> lower = truth_at(BoundSide::Lower, terms, *relation);
    return lower == true && is_gradual(terms_of(query)) ? truth_at(BoundSide::Upper, terms, *relation) : lower;
  }
  if (const auto* emptiness = query.as<Emptiness>())
    return is_below(bounds_of(terms, emptiness->term).upper, terms.none());
  if (const auto* named = query.as<NamedRelation>()) return truth_of(terms, *named);
  Budget budget;
  return reference::belongs(*query.as<Membership>()->element, query.as<Membership>()->term, budget);
}

}  // namespace roworacle::fuzz
