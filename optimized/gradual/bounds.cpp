#include "optimized/gradual/bounds.h"

#include <array>
#include <utility>
#include <vector>

#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

std::size_t size_of(Term term) { return subterms(std::array{term}).size(); }

// Of `first` and `second` under one connective, with no nesting of that connective but in `bool`.
template <typename Connective>
std::vector<Term> members_of(Term first, Term second, Terms& terms) {
  std::vector<Term> members;
  for (const Term term : {first, second}) {
    const auto* same = term == terms.boolean() ? nullptr : term->as<Connective>();
    if (same == nullptr) members.push_back(term);
    if (same != nullptr) members.insert(members.end(), same->members.begin(), same->members.end());
  }
  return members;
}

}  // namespace

TermBounds bounds_of_dynamic(Terms& terms, std::span<const Term> roots) {
  return {terms, roots, [](Term term) { return term->is<Dynamic>(); },
          [&terms](Term, BoundSide side) { return side == BoundSide::Lower ? terms.none() : terms.any(); }};
}

Term term_between(Workspace& workspace, Type lower, Type upper, Terms& terms) {
  Store& store = workspace.store;
  Emptiness& emptiness = workspace.emptiness;
  Simplifier simplifier(workspace, terms);
  const Term certain = simplifier.term_of(lower);
  if (emptiness.subtype(upper, lower)) return certain;

  Term possible = terms.dynamic();
  if (!emptiness.subtype(store.any(), upper)) {
    // U may be anything from what the upper bound adds to all of it. `dynamic` is never absent.
    const Term whole = simplifier.renewed().term_of(store.meet(upper, store.any()));
    const Term added = simplifier.renewed().term_of(store.minus(upper, lower));
    std::vector<Term> members =
        members_of<Intersection>(possible, size_of(added) < size_of(whole) ? added : whole, terms);
    std::erase(members, terms.any());
    possible = terms.intersection_of(std::move(members));
  }
  return emptiness.empty(lower) ? possible : terms.union_of(members_of<Union>(certain, possible, terms));
}

}  // namespace roworacle::optimized
