#include "fuzz/shrinker/questions.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/shrinker/elements.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

using AcceptForm = absl::FunctionRef<bool(Query::Form)>;
using AcceptSides = absl::FunctionRef<bool(Term, Term)>;

// Each operand against the one at its own position, which takes less than all pairs do.
bool offer_matching_operands(Term left, Term right, AcceptSides accept) {
  const Operands lefts = operands(left);
  const Operands rights = operands(right);
  for (std::size_t i = 0; i < std::min(lefts.size(), rights.size()); ++i) {
    if (accept(lefts[i], rights[i]) || accept(rights[i], lefts[i])) return true;
  }
  return false;
}

// As from `{a: s} <= {a: t}` to `s <= t`.
bool offer_operand_pairs(Term left, Term right, AcceptSides accept) {
  constexpr std::size_t kMostPairs = 16;
  if (operands(left).size() * operands(right).size() > kMostPairs) {
    // The fields of two records match by their labels, not by their positions.
    return is_constructor(left) && row_of(left) == nullptr && left->form.index() == right->form.index() &&
           offer_matching_operands(left, right, accept);
  }
  for (const Term inner_left : operands(left)) {
    for (const Term inner_right : operands(right)) {
      if (accept(inner_left, inner_right) || accept(inner_right, inner_left)) return true;
    }
  }
  return false;
}

// The intersection of `kept` lies in the union of `removed`.
struct Sequent {
  std::vector<Term> kept;
  std::vector<Term> removed;
  bool has_moved_a_term = false;

  void add(Term term, bool is_kept) {
    require_stack();
    const auto* difference = term->as<Difference>();
    if (term->is<Complement>() || (difference != nullptr && is_kept)) {
      has_moved_a_term = true;
      if (difference == nullptr) return add(term->as<Complement>()->operand, !is_kept);
      add(difference->kept, true);
      for (const Term other : difference->removed) add(other, false);
    } else if (is_kept ? term->is<Intersection>() : term->is<Union>()) {
      for (const Term member : operands(term)) add(member, is_kept);
    } else if (!(is_kept ? term->is<Any>() : term->is<None>())) {
      (is_kept ? kept : removed).push_back(term);
    }
  }
};

// The same inclusion with what is negated on one side moved to the other.
bool offer_without_negation(Terms& terms, Term left, Term right, AcceptSides accept) {
  Sequent sequent;
  sequent.add(left, true);
  sequent.add(right, false);
  return sequent.has_moved_a_term &&
         accept(terms.intersection_of(std::move(sequent.kept)), terms.union_of(std::move(sequent.removed)));
}

bool offer_inclusions(Terms& terms, Term left, Term right, AcceptSides accept) {
  return accept(left, right) || accept(right, left) || offer_operand_pairs(left, right, accept) ||
         offer_without_negation(terms, left, right, accept);
}

// The relations that its definition is made of, and then a step into both sides.
bool offer_named_relations(const NamedRelation& old, AcceptForm accept) {
  const auto offer_as = [&](RelationName name) { return accept(NamedRelation{name, old.left, old.right}); };
  const auto offer_disjointness = [&](Term one, Term other) {
    const auto* complement = other->as<Complement>();
    return accept(Emptiness{one}) ||
           (complement != nullptr && accept(Relation{one, Comparison::Subtype, complement->operand}));
  };
  const auto offer_plainer = [&] {
    if (old.name == RelationName::Assignable) return accept(Relation{old.left, Comparison::Subtype, old.right});
    if (old.name == RelationName::Compatible)
      return offer_as(RelationName::Assignable) || offer_as(RelationName::Disjoint);
    return offer_disjointness(old.left, old.right) || offer_disjointness(old.right, old.left);
  };
  return offer_plainer() || offer_operand_pairs(old.left, old.right, [&](Term left, Term right) {
           return accept(NamedRelation{old.name, left, right});
         });
}

template <typename Owner, typename Item>
bool offer_one_fewer(const Owner& owner, std::vector<Item> Owner::* items, AcceptForm accept) {
  for (std::size_t i = 0; i < (owner.*items).size(); ++i) {
    Owner smaller = owner;
    (smaller.*items).erase((smaller.*items).begin() + static_cast<std::ptrdiff_t>(i));
    if (accept(std::move(smaller))) return true;
  }
  return false;
}

// A bare variable on one side of a constraint is replaced by the other side in the remaining constraints.
bool offer_inlined(Terms& terms, const Tally& tally, std::size_t position, AcceptForm accept) {
  const auto offer = [&](Term variable, Term value) {
    if (!variable->is<Variable>() || value->sort > variable->sort) return false;
    const Substitution binding = {{*variable->as<Variable>(), value}};
    Tally rest = tally;
    rest.constraints.erase(rest.constraints.begin() + static_cast<std::ptrdiff_t>(position));
    for (Relation& other : rest.constraints) {
      other = {instantiate(terms, other.left, binding), other.comparison, instantiate(terms, other.right, binding)};
    }
    return accept(std::move(rest));
  };
  const Relation& constraint = tally.constraints[position];
  return offer(constraint.left, constraint.right) || offer(constraint.right, constraint.left);
}

bool offer_tallies(Terms& terms, const Tally& tally, AcceptForm accept) {
  if (offer_one_fewer(tally, &Tally::constraints, accept) || offer_one_fewer(tally, &Tally::fixed, accept)) return true;
  for (std::size_t i = 0; i < tally.constraints.size(); ++i) {
    const Relation& old = tally.constraints[i];
    const auto accept_as = [&](Comparison comparison, Term left, Term right) {
      Tally changed = tally;
      changed.constraints[i] = {left, comparison, right};
      return accept(std::move(changed));
    };
    const auto accept_inclusion = [&](Term left, Term right) { return accept_as(Comparison::Subtype, left, right); };
    const auto accept_same = [&](Term left, Term right) { return accept_as(old.comparison, left, right); };
    if (offer_inclusions(terms, old.left, old.right, accept_inclusion) ||
        offer_operand_pairs(old.left, old.right, accept_same) || offer_inlined(terms, tally, i, accept)) {
      return true;
    }
  }
  return false;
}

bool offer_operations(const Operation& operation, AcceptForm accept) {
  return match(
      operation, [&](const Subst& subst) { return offer_one_fewer(subst, &Subst::bindings, accept); },
      [&](const Apply& call) { return call.arguments.size() > 1 && offer_one_fewer(call, &Apply::arguments, accept); },
      [&](const Is<Fetch, Insert, Remove> auto& at) {
        const auto offer = [&](std::size_t index) {
          auto lower = at;
          lower.index = index;
          return accept(lower);
        };
        return at.index > 0 && (offer(0) || offer(at.index / 2) || offer(at.index - 1));
      },
      [&](const Lookup& lookup) {
        return std::ranges::any_of(kKeyDomains,
                                   [&](KeyDomain domain) { return accept(Lookup{lookup.record, domain}); });
      },
      [](const auto&) { return false; });
}

bool offer_memberships(const Membership& old, AcceptForm accept) {
  for (const ElementPtr& part : parts_of(*old.element)) {
    for (const Term operand : operands(old.term)) {
      if (accept(Membership{part, operand})) return true;
    }
  }
  return offer_elements(*old.element, [&](const ElementPtr& element) { return accept(Membership{element, old.term}); });
}

}  // namespace

bool offer_with_negations_moved(const Query& query, AcceptForm accept) {
  const auto accept_inclusion = [&](Term left, Term right) {
    return accept(Relation{left, Comparison::Subtype, right});
  };
  if (const auto* emptiness = query.as<Emptiness>()) {
    return offer_without_negation(*query.terms, emptiness->term, query.terms->none(), accept_inclusion);
  }
  const auto* relation = query.as<Relation>();
  return relation != nullptr && offer_without_negation(*query.terms, relation->left, relation->right, accept_inclusion);
}

bool offer_questions(const Query& query, AcceptForm accept) {
  Terms& terms = *query.terms;
  const auto accept_inclusion = [&](Term left, Term right) {
    return (right->is<None>() && accept(Emptiness{left})) || accept(Relation{left, Comparison::Subtype, right});
  };
  return match(
      query.form,
      [&](const Relation& relation) {
        // A checker may have code of its own for `==`, and a scope may have no other relation.
        const auto accept_equivalence = [&](Term left, Term right) {
          return accept(Relation{left, Comparison::Equivalent, right});
        };
        return offer_inclusions(terms, relation.left, relation.right, accept_inclusion) ||
               accept_inclusion(relation.left, terms.none()) || accept_inclusion(relation.right, terms.none()) ||
               (relation.comparison == Comparison::Equivalent &&
                offer_operand_pairs(relation.left, relation.right, accept_equivalence));
      },
      [&](const NamedRelation& relation) { return offer_named_relations(relation, accept); },
      [&](const Emptiness& emptiness) {
        return offer_without_negation(terms, emptiness.term, terms.none(), accept_inclusion);
      },
      [&](const Membership& membership) { return offer_memberships(membership, accept); },
      [&](const Operation& operation) { return offer_operations(operation, accept); },
      [&](const Tally& tally) { return offer_tallies(terms, tally, accept); },
      [&](const Solvable& solvable) {
        return offer_tallies(terms, solvable.problem,
                             [&](Query::Form form) { return accept(Solvable{std::get<Tally>(std::move(form))}); });
      },
      [](const Is<TypeOf, Typed, Eval> auto&) { return false; });
}

}  // namespace roworacle::fuzz
