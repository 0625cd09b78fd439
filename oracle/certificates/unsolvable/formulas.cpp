#include "oracle/certificates/unsolvable/formulas.h"

#include <algorithm>
#include <cstddef>

#include "reference/membership.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::certificates {
namespace {

Wire constant_wire(bool value) { return value ? kAlways : kNever; }

}  // namespace

Wire Formulas::both(Wire left, Wire right) {
  budget_.spend();
  if (left == kNever || right == kAlways) return left;
  if (right == kNever || left == kAlways) return right;
  gates_.push_back({.left = left, .right = right});
  return {static_cast<GateId>(gates_.size() - 1)};
}

Wire Formulas::belongs(const Element& element, Term term) {
  constexpr std::uint64_t kStepsToRemember = 10;
  budget_.spend();
  if (const auto known = memberships_.find({&element, term}); known != memberships_.end()) return known->second;
  budget_.spend(kStepsToRemember);
  require_stack();
  const Wire wire = clause(element, term);
  return memberships_[{&element, term}] = wire;
}

Wire Formulas::breaks(const Element& element, const Inclusion& constraint) {
  const Wire inside = belongs(element, constraint.left);
  return inside == kNever ? kNever : both(inside, !belongs(element, constraint.right));
}

Wire Formulas::in_variable(const Element& element, const Variable& variable) {
  if (variable.sort == Sort::Type && element.is<Absent>()) return kNever;
  const View* view = problem_.view_of(variable);
  if (view == nullptr) return constant_wire(element.has_tag(variable.sort, variable.name));
  const Choice choice{&*std::ranges::find(view->variables, variable),
                      pool_.member(element).seen[static_cast<std::size_t>(view - problem_.views().data())]};
  const auto [entry, is_new] =
      choices_.try_emplace({choice.element, choice.variable}, static_cast<GateId>(gates_.size()));
  if (is_new) gates_.push_back({.choice = choice});
  return {entry->second};
}

Wire Formulas::clause(const Element& element, Term term) {
  return match(
      term->form, [&](const Variable& variable) { return in_variable(element, variable); },
      [&](const Arrow& arrow) { return in_arrow(element, std::span(&arrow.domain, 1), arrow.codomain); },
      [&](const NaryArrow& arrow) { return in_arrow(element, arrow.parameters, arrow.codomain); },
      [&](const Tuple& tuple) { return in_tuple(element, tuple); },
      [&](const Cons& cons) { return in_cell(element, cons.head, cons.tail); },
      [&](const List& list) { return element.is<EmptyList>() ? kAlways : in_cell(element, list.item, term); },
      [&](const NonemptyList& list) {
        const auto* cell = element.as<ConsCell>();
        return in_cell(element, list.item, cell != nullptr && cell->tail->is<ConsCell>() ? term : list.last);
      },
      [&](const Is<Record, Row> auto&) { return in_row(element, *row_of(term)); },
      [&](const Union& sum) { return !in_none_of(element, sum.members); },
      [&](const Intersection& meet) {
        Wire all = kAlways;
        for (const Term member : meet.members) all = both(all, belongs(element, member));
        return all;
      },
      [&](const Difference& difference) {
        const Wire kept = belongs(element, difference.kept);
        return both(kept, in_none_of(element, difference.removed));
      },
      [&](const Complement& complement) {
        return element.is<Absent>() ? kNever : !belongs(element, complement.operand);
      },
      [&](const Recursion& recursion) { return belongs(element, recursion.body); },
      [&](const Is<None, Any, Absent, Dynamic, Basic, Interval, Atom, String, EmptyList> auto&) {
        return constant_wire(reference::belongs(element, term, budget_));
      });
}

Wire Formulas::in_none_of(const Element& element, std::span<const Term> terms) {
  Wire all = kAlways;
  for (const Term term : terms) all = both(all, !belongs(element, term));
  return all;
}

Wire Formulas::starts_with(std::span<const ElementPtr> items, std::span<const Term> types) {
  if (items.size() < types.size()) return kNever;
  Wire all = kAlways;
  for (std::size_t i = 0; i < types.size(); ++i) all = both(all, belongs(*items[i], types[i]));
  return all;
}

Wire Formulas::in_arrow(const Element& element, std::span<const Term> parameters, Term codomain) {
  const auto* function = element.as<Function>();
  if (function == nullptr || function->arity != parameters.size()) return kNever;
  Wire all = kAlways;
  for (const auto& [argument, result] : function->pairs) {
    const Wire applies = function->arity == 1 ? belongs(*argument, parameters.front())
                                              : starts_with(argument->as<Components>()->components, parameters);
    all = both(all, !both(applies, result ? !belongs(*result, codomain) : kAlways));
  }
  return all;
}

Wire Formulas::in_tuple(const Element& element, const Tuple& tuple) {
  if (!element.is<Components>()) return kNever;
  const std::vector<ElementPtr>& components = element.as<Components>()->components;
  Wire all = starts_with(components, tuple.components);
  for (std::size_t i = tuple.components.size(); i < components.size(); ++i) {
    all = both(all, in_tail(*components[i], tuple.tail));
  }
  return all;
}

Wire Formulas::in_cell(const Element& element, Term head, Term tail) {
  const auto* cell = element.as<ConsCell>();
  if (cell == nullptr) return kNever;
  const Wire first = belongs(*cell->head, head);
  return both(first, belongs(*cell->tail, tail));
}

Wire Formulas::in_tail(const Element& value, const Tail& tail) {
  return tail.form == Tail::Form::Rest ? belongs(value, tail.rest) : constant_wire(tail.form != Tail::Form::Closed);
}

Wire Formulas::in_row(const Element& element, const Row& row) {
  const auto* record = element.as<Entries>();
  if (record == nullptr) return kNever;
  Wire all = kAlways;
  const auto require_unlisted = [&](std::optional<KeyDomain> domain, const Element& value) {
    const Term type = domain ? row.find(*domain) : nullptr;
    all = both(all, type != nullptr ? belongs(value, type) : in_tail(value, row.tail));
  };
  for (const auto& [label, type] : row.fields) {
    const Element* value = record->find(label);
    all = both(all, belongs(value != nullptr ? *value : pool_.absent(), type));
  }
  for (const auto& [label, value] : record->entries) {
    if (row.find(label) == nullptr && !value->is<Absent>()) require_unlisted(KeyDomain::Atom, *value);
  }
  for (const auto& [key, value] : record->keyed) require_unlisted(domain_of_key(*key), *value);
  return row.tail.form == Tail::Form::Variable ? both(all, in_variable(element, {Sort::Row, row.tail.variable})) : all;
}

}  // namespace roworacle::certificates
