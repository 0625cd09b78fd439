// The reference's answers, for tests that need to know what is true of generated terms.
#pragma once

#include <cstdint>
#include <optional>

#include "fuzz/generators/cases.h"
#include "reference/enumeration/pruned.h"
#include "reference/membership.h"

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

// For a relation, `empty` or `member`.
inline std::optional<bool> truth_of(const Query& query) {
  if (const auto* relation = query.as<Relation>()) return truth_of(*relation);
  if (const auto* emptiness = query.as<Emptiness>()) return is_below(emptiness->term, query.terms->none());
  Budget budget;
  return reference::belongs(*query.as<Membership>()->element, query.as<Membership>()->term, budget);
}

}  // namespace roworacle::fuzz
