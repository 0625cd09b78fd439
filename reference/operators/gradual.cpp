#include "reference/operators/gradual.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "reference/leaves.h"
#include "reference/operators/operators.h"

namespace roworacle::reference {
namespace {

// A union stays one, because `construct` takes each of its members by itself.
Term restricted(Terms& terms, Term type, Term domain) {
  std::vector<Term> members = type->is<Union>() ? type->as<Union>()->members : std::vector{type};
  for (Term& member : members) member = terms.intersection_of({member, domain});
  return terms.union_of(std::move(members));
}

}  // namespace

BoundByBound bound_by_bound(Terms& terms, const Operation& operation, Budget& budget) {
  if (std::holds_alternative<BoundOf>(operation)) return {operation, operation, true};
  const Query query{operation, nullptr};
  // The operand comes first, and then the value, if there is one.
  const std::vector<Bounds> bounds = bounds_of_all(terms, terms_of(query), budget);
  if (std::ranges::all_of(bounds, &Bounds::coincide)) return {operation, operation, true};
  std::vector<Term> lower;
  std::vector<Term> upper;
  for (const Bounds& of_one : bounds) {
    lower.push_back(of_one.lower);
    upper.push_back(of_one.upper);
  }
  // A static operand is in the domain already, wherever the operation is defined.
  if (const std::optional<Inclusion> needed = precondition(terms, operation); needed && !bounds.front().coincide()) {
    upper.front() = restricted(terms, upper.front(), needed->right);
  }
  return {std::get<Operation>(with_terms(query, lower).form), std::get<Operation>(with_terms(query, upper).form)};
}

Term result_between(Terms& terms, const Operation& operation, Bounds results, Budget& budget) {
  // It may be a row or a field-type, which cannot stand beside `dynamic`.
  if (const auto* simplify = std::get_if<Simplify>(&operation)) return simplify->term;
  const auto folded = [&](Term result) {
    return replace_leaves(terms, result, budget, [](Term leaf) { return leaf; });
  };
  return between(terms, {folded(results.lower), folded(results.upper)});
}

}  // namespace roworacle::reference
