#include "optimized/types/compiler.h"

#include <algorithm>
#include <stdexcept>

#include "optimized/types/arities.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// Enough for most queries, whose table then never grows.
constexpr std::size_t kUsualTerms = 48;

Range range_of(Basic basic) {
  if (basic == Basic::Atom) return {keys::kAtoms, keys::kStrings};
  return basic == Basic::String ? Range{keys::kStrings, keys::kFloat} : Range{keys::kFloat, keys::kOther};
}

Range single(Key key) { return {key, key + 1}; }

}  // namespace

Type Compiler::compile(Term term, Sort sort) {
  if (types_.empty()) types_.reserve(kUsualTerms);
  const Type type = type_of(term);
  while (!unfulfilled_.empty()) {
    const auto [field, promise] = unfulfilled_.back();
    unfulfilled_.pop_back();
    store_.fulfil(promise, type_of(field));
  }
  return sort == Sort::Row ? store_.meet(type, store_.top(sort)) : type;
}

Level Compiler::variable(const VariableInfo& info) {
  const Level level = store_.variable(info);
  if (met_.insert(level).second) variables_.push_back(level);
  return level;
}

Term Compiler::original_of(Term term) const {
  if (!term->recursive) return term;
  const auto found = originals_.find(term);
  return found != originals_.end() ? found->second : term;
}

// Whether a recursive type stands in the term outside any constructor.
bool Compiler::exposes_recursion(Term term) const {
  if (!term->recursive) return false;
  require_stack();
  store_.meter().spend();
  const auto exposes = [&](Term operand) { return exposes_recursion(operand); };
  return match(
      original_of(term)->form, [](const Recursion&) { return true; },
      [&](const Union& sum) { return std::ranges::any_of(sum.members, exposes); },
      [&](const Intersection& meet) { return std::ranges::any_of(meet.members, exposes); },
      [&](const Difference& rest) { return exposes(rest.kept) || std::ranges::any_of(rest.removed, exposes); },
      [&](const Complement& complement) { return exposes(complement.operand); }, [](const auto&) { return false; });
}

Type Compiler::type_of(Term term) {
  term = original_of(term);
  if (const auto known = types_.find(term); known != types_.end()) return known->second;
  require_stack();
  store_.meter().spend();
  const Type type = translate(term);
  types_.emplace(term, type);
  return type;
}

Type Compiler::translate(Term term) {
  return match(
      term->form, [](const None&) { return kNothing; }, [&](const Any&) { return store_.any(); },
      [&](const Absent&) { return store_.absent(); }, [&](Basic basic) { return store_.of_constants(range_of(basic)); },
      [&](const Interval& interval) {
        return store_.of_constants(
            {interval.low.value_or(keys::kIntegers), interval.high ? *interval.high + 1 : keys::kAtoms});
      },
      [&](const Atom& atom) {
        return store_.of_constants(single(keys::kAtoms + store_.atom_names().number(atom.name)));
      },
      [&](const String& string) {
        return store_.of_constants(single(keys::kStrings + store_.strings().number(string.text)));
      },
      [&](const Variable& name) { return store_.of_variable(variable({name.sort, name.name, {}})); },
      [&](const Arrow& arrow) {
        const Link domain = link_to(arrow.domain);
        return store_.of_functions(store_.arrow(domain, link_to(arrow.codomain)));
      },
      [&](const Record& record) { return record_of(record.row); }, [&](const Row& row) { return record_of(row); },
      [&](const Tuple& tuple) {
        return store_.of_part(Part::Tuples, tuple_of(tuple.components, rest_of(tuple.tail, {})));
      },
      [&](const EmptyList&) { return store_.of_constants({keys::kEmptyList, keys::kEnd}); },
      [&](const Cons& cell) {
        const Link head = link_to(cell.head);
        return store_.of_part(Part::Conses, store_.cons(head, link_to(cell.tail)));
      },
      [&](const List& list) {
        const Type cells = cells_of(list.item, term);
        return store_.join(cells, translate(scratch().make(EmptyList{})));
      },
      [&](const NonemptyList& list) {
        Terms& terms = scratch();
        const Term end = terms.difference(list.last, terms.cons(terms.any(), terms.any()));
        return cells_of(list.item, terms.union_of({term, end}));
      },
      [&](const NaryArrow& arrow) { return function_of(arrow); },
      [&](const Union& sum) { return ~intersection_of(sum.members, true); },
      [&](const Intersection& meet) { return intersection_of(meet.members, false); },
      [&](const Difference& rest) {
        const Type kept = type_of(rest.kept);
        return store_.meet(kept, intersection_of(rest.removed, true));
      },
      [&](const Complement& complement) { return store_.minus(store_.any(), type_of(complement.operand)); },
      [&](const Recursion&) {
        const Term body = unfolded(term);
        return original_of(body) == term ? translate(body) : type_of(body);
      },
      [](const Dynamic&) -> Type { throw std::invalid_argument("a gradual term has no diagram; its bounds have"); });
}

Type Compiler::intersection_of(const std::vector<Term>& members, bool complemented) {
  absl::InlinedVector<Type, 8> types;
  types.reserve(members.size());
  for (const Term member : members) types.push_back(type_of(member).complemented_if(complemented));
  return meet_of_members(store_, absl::MakeSpan(types), junctions_);
}

Type Compiler::record_of(const Row& row) {
  Slots slots;
  slots.reserve(row.lacked.size() + row.fields.size());
  for (const Label& label : row.lacked) slots.push_back({store_.labels().number(label), Link::to(kEverything)});
  for (const Field& field : row.fields) slots.push_back({store_.labels().number(field.label), link_to(field.type)});

  Edge tagged = kEverything;
  if (row.tail.form == Tail::Form::Variable) {
    VariableInfo info{Sort::Row, row.tail.variable, {}};
    for (const Slot& slot : slots) info.lacked.push_back(slot.label);
    std::ranges::sort(info.lacked);
    tagged = store_.literal(variable(info));
  }
  const Rest rest = rest_of(row.tail, row.domains);
  return store_.of_records(store_.meet(tagged, store_.record(std::move(slots), rest)));
}

Rest Compiler::rest_of(const Tail& tail, std::span<const DomainField> domains) {
  const Rest plain = tail.form == Tail::Form::Closed ? Rest::Closed : Rest::Open;
  if (tail.rest == nullptr && domains.empty()) return plain;
  RestLinks links = store_.links(plain);
  if (tail.rest != nullptr) links.fill(link_to(scratch().optional(tail.rest)));
  for (const auto& [domain, type] : domains) links[class_of(domain)] = link_to(scratch().optional(type));
  return store_.rest_of(links);
}

Edge Compiler::tuple_of(const std::vector<Term>& components, Rest rest) {
  absl::InlinedVector<Link, 8> links;
  links.reserve(components.size());
  for (const Term component : components) links.push_back(link_to(component));
  return store_.tuple(links, rest);
}

Type Compiler::function_of(const NaryArrow& arrow) {
  const Type arguments = store_.of_part(Part::Tuples, tuple_of(arrow.parameters, Rest::Closed));
  const Edge body = store_.arrow(Link::to(arguments), link_to(arrow.codomain));
  return store_.of_part(Part::Arities, with_arity(store_, arrow.parameters.size(), body));
}

Type Compiler::cells_of(Term head, Term tail_with_cycle) {
  const Link first = link_to(head);
  return store_.of_part(Part::Conses, store_.cons(first, promise_of(tail_with_cycle)));
}

// A field that may lead back to its own record waits. All others are compiled at once, so that equal atoms are shared.
Link Compiler::link_to(Term term) {
  term = original_of(term);
  if (const auto known = types_.find(term); known != types_.end() && promises_.empty()) return Link::to(known->second);
  if (const auto known = promises_.find(term); known != promises_.end()) return known->second;
  // A list is a promise to its own tail, and so it is everywhere.
  return term->is<List>() || exposes_recursion(term) ? promise_of(term) : Link::to(type_of(term));
}

Link Compiler::promise_of(Term term) {
  const auto [entry, is_new] = promises_.try_emplace(term);
  if (is_new) {
    entry->second = store_.promise();
    unfulfilled_.emplace_back(term, entry->second);
  }
  return entry->second;
}

}  // namespace roworacle::optimized
