#include "reference/bounds.h"

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <utility>

#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

// Whether the variance flips at an operand, counted in written order. This does not ask `roles`, which other engines
// may rely on, so that a slip there cannot make them all agree.
bool flips_at(Term term, std::size_t operand) {
  return match(
      term->form, [](const Complement&) { return true; }, [&](const Difference&) { return operand > 0; },
      [&](const Arrow&) { return operand == 0; },
      [&](const NaryArrow& arrow) { return operand < arrow.parameters.size(); }, [](const auto&) { return false; });
}

class Bounder {
 public:
  Bounder(Terms& terms, Budget& budget) : terms_(terms), budget_(budget) {}

  void run(std::span<const Term> roots) {
    const std::vector<Term> gradual = find_gradual(roots);
    // Each name has both bounds before any body has one. What is left of the graph has no cycle.
    for (const Term term : gradual) {
      if (term->is<Recursion>()) gradual_[term] = {terms_.declare_recursion(), terms_.declare_recursion()};
    }
    for (const Term term : gradual) build_from_below(term);
    for (const Term term : gradual) {
      if (!term->is<Recursion>()) continue;
      const Bounds body = known(term->as<Recursion>()->body);
      Terms::define_recursion(known(term).lower, body.lower);
      Terms::define_recursion(known(term).upper, body.upper);
    }
  }

  // Null for a gradual term that is not built yet.
  Bounds known(Term term) const {
    const auto entry = gradual_.find(term);
    return entry == gradual_.end() ? Bounds{term, term} : entry->second;
  }

 private:
  // The nodes from which `dynamic` can be reached.
  std::vector<Term> find_gradual(std::span<const Term> roots) {
    absl::flat_hash_map<Term, Operands> parents(kNodesOfASmallTerm);
    std::vector<Term> found;
    const auto add = [&](Term term) {
      if (gradual_.try_emplace(term).second) found.push_back(term);
    };
    for (const Term term : subterms(roots)) {
      if (term->is<Dynamic>()) add(term);
      const Operands below = operands(term);
      budget_.spend(1 + below.size());
      for (const Term operand : below) parents[operand].push_back(term);
    }
    std::size_t next = 0;
    while (next < found.size()) {
      for (const Term parent : parents[found[next++]]) add(parent);
    }
    return found;
  }

  void build_from_below(Term root) {
    const auto is_built = [&](Term term) { return known(term).lower != nullptr; };
    std::vector<Term> pending{root};
    while (!pending.empty()) {
      const Term term = pending.back();
      const std::size_t waiting = pending.size();
      if (!is_built(term)) {
        for (const Term operand : operands(term)) {
          if (!is_built(operand)) pending.push_back(operand);
        }
        if (pending.size() > waiting) continue;
        const Bounds built = clause(term);
        gradual_[term] = built;
      }
      pending.pop_back();
    }
  }

  // The definition. The bounds of the operands are known.
  Bounds clause(Term term) {
    if (term->is<Dynamic>()) return {terms_.none(), terms_.any()};
    const Operands below = operands(term);
    budget_.spend(1 + below.size());
    Operands in_lower;
    Operands in_upper;
    for (std::size_t i = 0; i < below.size(); ++i) {
      const Bounds operand = known(below[i]);
      const bool flips = flips_at(term, i);
      in_lower.push_back(flips ? operand.upper : operand.lower);
      in_upper.push_back(flips ? operand.lower : operand.upper);
    }
    return {with_operands(terms_, term, in_lower), with_operands(terms_, term, in_upper)};
  }

  Terms& terms_;
  Budget& budget_;
  absl::flat_hash_map<Term, Bounds> gradual_;
};

template <typename Connective, typename Neutral>
std::vector<Term> members_of(Term term) {
  if (term->is<Neutral>()) return {};
  return term->is<Connective>() ? term->as<Connective>()->members : std::vector{term};
}

}  // namespace

Bounds bounds_of(Terms& terms, Term term, Budget& budget) {
  return bounds_of_all(terms, std::span(&term, 1), budget).front();
}

std::vector<Bounds> bounds_of_all(Terms& terms, std::span<const Term> roots, Budget& budget) {
  Bounder bounder(terms, budget);
  if (is_gradual(roots)) bounder.run(roots);
  std::vector<Bounds> bounds;
  bounds.reserve(roots.size());
  for (const Term root : roots) bounds.push_back(bounder.known(root));
  return bounds;
}

Term between(Terms& terms, Bounds bounds) {
  if (bounds.coincide() || bounds.upper->is<None>()) return bounds.upper;
  std::vector<Term> unknown = members_of<Intersection, Any>(bounds.upper);
  unknown.insert(unknown.begin(), terms.dynamic());
  std::vector<Term> members = members_of<Union, None>(bounds.lower);
  members.push_back(terms.intersection_of(std::move(unknown)));
  return terms.union_of(std::move(members));
}

}  // namespace roworacle::reference
