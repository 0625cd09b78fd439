#include "reference/syntax/traversal.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle {
namespace {

// The one description of each form's operands: calls `visit(operand, role)` in written order. The form may be const.
template <typename AnyForm, typename Visit>
void for_each_operand(AnyForm& form, Visit visit) {
  constexpr Role kMember{};
  constexpr Role kNegated{.contravariant = true};
  constexpr Role kPart{Role::Place::Type};
  constexpr Role kParameter{Role::Place::Type, true};
  const auto each = [&](auto& terms, Role role) {
    for (auto& term : terms) visit(term, role);
  };
  const auto of_tail = [&](auto& tail) {
    if (tail.rest != nullptr) visit(tail.rest, kPart);
  };
  const auto of_row = [&](auto& row) {
    for (auto& field : row.fields) visit(field.type, Role{Role::Place::Field});
    for (auto& domain : row.domains) visit(domain.type, kPart);
    of_tail(row.tail);
  };
  match(
      form, [&](Is<Union, Intersection> auto& it) { each(it.members, kMember); },
      [&](Is<Difference> auto& it) {
        visit(it.kept, kMember);
        each(it.removed, kNegated);
      },
      [&](Is<Complement> auto& it) { visit(it.operand, kNegated); },
      [&](Is<Recursion> auto& it) { visit(it.body, kMember); }, [&](Is<Record> auto& it) { of_row(it.row); },
      [&](Is<Row> auto& it) { of_row(it); },
      [&](Is<Arrow> auto& it) {
        visit(it.domain, kParameter);
        visit(it.codomain, kPart);
      },
      [&](Is<NaryArrow> auto& it) {
        each(it.parameters, kParameter);
        visit(it.codomain, kPart);
      },
      [&](Is<Tuple> auto& it) {
        each(it.components, kPart);
        of_tail(it.tail);
      },
      [&](Is<Cons> auto& it) {
        visit(it.head, kPart);
        visit(it.tail, kPart);
      },
      [&](Is<List> auto& it) { visit(it.item, kPart); },
      [&](Is<NonemptyList> auto& it) {
        visit(it.item, kPart);
        visit(it.last, kPart);
      },
      [](Is<None, Any, Absent, Basic, Interval, Atom, String, Variable, EmptyList, Dynamic> auto&) {});
}

class Rewriter {
 public:
  Rewriter(Terms& terms, absl::FunctionRef<Term(Term, Term)> step) : terms_(terms), step_(step) {}

  Term run(Term root) {
    const Term result = visit(root);
    // Bodies wait in a list, so that a long ring of definitions costs no stack.
    while (!undefined_.empty()) {
      const Term original = undefined_.back();
      undefined_.pop_back();
      const Term body = visit(original->as<Recursion>()->body);
      Terms::define_recursion(done_.at(original), body);
    }
    return result;
  }

 private:
  Term visit(Term term) {
    if (const auto known = done_.find(term); known != done_.end()) return known->second;
    if (term->is<Recursion>()) {
      undefined_.push_back(term);
      return done_[term] = terms_.declare_recursion();
    }
    require_stack();
    Operands below = operands(term);
    for (Term& operand : below) operand = visit(operand);
    const Term result = step_(term, with_operands(terms_, term, below));
    return done_[term] = result;
  }

  Terms& terms_;
  absl::FunctionRef<Term(Term, Term)> step_;
  absl::flat_hash_map<Term, Term> done_{kNodesOfASmallTerm};
  std::vector<Term> undefined_;
};

}  // namespace

Operands operands(Term term) {
  Operands found;
  for_each_operand(term->form, [&](Term operand, Role) { found.push_back(operand); });
  return found;
}

Roles roles(Term term) {
  Roles found;
  for_each_operand(term->form, [&](Term, Role role) { found.push_back(role); });
  return found;
}

bool is_constructor(Term term) {
  return match(
      term->form, [](const Is<Arrow, NaryArrow, Record, Row, Tuple, Cons, List, NonemptyList> auto&) { return true; },
      [](const auto&) { return false; });
}

Term with_operands(Terms& terms, Term term, std::span<const Term> replacements) {
  if (term->is<Union>()) return terms.make(Union{{replacements.begin(), replacements.end()}});
  if (term->is<Intersection>()) return terms.make(Intersection{{replacements.begin(), replacements.end()}});
  if (term->is<Difference>())
    return terms.make(Difference{replacements[0], {replacements.begin() + 1, replacements.end()}});
  Form form = term->form;
  std::size_t next = 0;
  for_each_operand(form, [&](Term& operand, Role) { operand = replacements[next++]; });
  return terms.make(std::move(form));
}

std::vector<Term> subterms(std::span<const Term> roots) {
  return subterms(roots, [](Term) { return true; });
}

std::vector<Term> subterms(std::span<const Term> roots, absl::FunctionRef<bool(Term)> enters) {
  std::vector<Term> found;
  found.reserve(kNodesOfASmallTerm);
  absl::flat_hash_set<Term> seen(kNodesOfASmallTerm);
  absl::InlinedVector<Term, kNodesOfASmallTerm> pending(roots.rbegin(), roots.rend());
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    if (!seen.insert(term).second) continue;
    found.push_back(term);
    if (!enters(term)) continue;
    const std::size_t waiting = pending.size();
    for_each_operand(term->form, [&](Term operand, Role) { pending.push_back(operand); });
    std::reverse(pending.begin() + waiting, pending.end());
  }
  return found;
}

// Every query asks this, so it keeps no list of what it has passed.
bool is_gradual(std::span<const Term> roots) {
  bool found = false;
  absl::flat_hash_set<Term> entered;
  if (std::ranges::any_of(roots, &Node::recursive)) entered.reserve(kNodesOfASmallTerm);
  absl::InlinedVector<Term, kNodesOfASmallTerm> waiting;
  const auto look_at = [&](Term term, Role) {
    found = found || term->shows_dynamic;
    if (term->recursive && !term->settled && entered.insert(term).second) waiting.push_back(term);
  };
  for (const Term root : roots) look_at(root, {});
  while (!found && !waiting.empty()) {
    const Term term = waiting.back();
    waiting.pop_back();
    for_each_operand(term->form, look_at);
  }
  return found;
}

VariableKinds variables_of(std::span<const Term> roots) {
  VariableKinds kinds;
  for (const Term term : subterms(roots)) {
    if (const auto* variable = term->as<Variable>()) kinds[*variable] = Kind{variable->sort, {}};
    const Row* row = row_of(term);
    if (row != nullptr && row->tail.form == Tail::Form::Variable) {
      kinds[Variable{Sort::Row, row->tail.variable}] = Kind{Sort::Row, row->labels()};
    }
  }
  return kinds;
}

Term rewrite(Terms& terms, Term root, absl::FunctionRef<Term(Term original, Term rebuilt)> step) {
  return Rewriter(terms, step).run(root);
}

}  // namespace roworacle
