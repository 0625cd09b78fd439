#include "reference/operators/residuals.h"

#include <compare>
#include <utility>
#include <vector>

#include "reference/leaves.h"
#include "reference/membership.h"

namespace roworacle::reference {
namespace {

// For a leaf that does not look at the varying part.
Term as_decided_by(const Element& element, Terms& terms, Term leaf, Budget& budget) {
  return belongs(element, leaf, budget) ? terms.any() : terms.none();
}

const Element& field_of(const Element& record, const Label& label) {
  static const Element unlisted{Absent{}, {}};
  const Element* listed = record.as<Entries>()->find(label);
  return listed != nullptr ? *listed : unlisted;
}

// What a tail asks of each value that it covers.
Term asked_by(Terms& terms, const Tail& tail) {
  if (tail.form == Tail::Form::Rest) return tail.rest;
  return tail.form == Tail::Form::Closed ? terms.none() : terms.any();
}

// What a record type asks of the value at a key of the domain that it does not list.
Term asked_in(Terms& terms, const Row& row, std::optional<KeyDomain> domain) {
  const Term written = domain ? row.find(*domain) : nullptr;
  return written != nullptr ? written : asked_by(terms, row.tail);
}

// What a record type asks at a label, whether it lists it or not.
Term asked_at(Terms& terms, const Row& row, const Label& label) {
  if (const Term listed = row.find(label)) return listed;
  const Term value = asked_in(terms, row, KeyDomain::Atom);
  return value->is<None>() ? terms.absent() : terms.optional(value);
}

// The record type that asks nothing at the label.
Term freed_at(Terms& terms, const Row& row, const Label& label, Tail tail) {
  std::vector<Field> fields = row.fields;
  std::erase_if(fields, [&](const Field& field) { return field.label == label; });
  fields.push_back({label, terms.any_field()});
  return terms.record(std::move(fields), std::move(tail), row.domains);
}

// A padded record lists exactly the labels that its variable lacks.
bool tail_covers(const Row& row, const Label& label) {
  return row.tail.form == Tail::Form::Variable && row.find(label) == nullptr;
}

// A tuple type, taken apart at an index.
struct Split {
  Term component;
  // It asks nothing of the component but to be there.
  Term others;
};

// Nothing where no tuple of the type has a component at the index.
std::optional<Split> split_at(Terms& terms, const Tuple& tuple, std::size_t index, Budget& budget) {
  std::optional<Tuple> listed = spelled_out(terms, tuple, index + 1, budget);
  if (!listed) return std::nullopt;
  const Term component = std::exchange(listed->components[index], terms.any());
  return Split{component, terms.make(std::move(*listed))};
}

}  // namespace

Term values_at(Terms& terms, Term type, const Element& record, const Label& label, Budget& budget) {
  const Element& field = field_of(record, label);
  const auto as_type = [&](Term leaf) {
    return leaf->sort == Sort::Field ? as_decided_by(field, terms, leaf, budget) : leaf;
  };
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    const Row* row = row_of(leaf);
    if (row == nullptr) return as_decided_by(record, terms, leaf, budget);
    const Term others = tail_covers(*row, label) ? leaf : freed_at(terms, *row, label, row->tail);
    if (!belongs(record, others, budget)) return terms.none();
    const Term asked = asked_at(terms, *row, label);
    return asked->sort == Sort::Type ? asked : replace_leaves(terms, asked, budget, as_type);
  });
}

Term values_at(Terms& terms, Term type, const Element& record, const KeyedEntry& entry, Budget& budget) {
  Entries entries = *record.as<Entries>();
  std::erase_if(entries.keyed, [&](const KeyedEntry& one) { return std::is_eq(compare_keys(*one.key, *entry.key)); });
  const ElementPtr others = make_element(std::move(entries), record.tags);
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    const Term decided = as_decided_by(*others, terms, leaf, budget);
    const Row* row = row_of(leaf);
    return row == nullptr || decided->is<None>() ? decided : asked_in(terms, *row, domain_of_key(*entry.key));
  });
}

Term rests_around(Terms& terms, Term type, const Element& record, const Label& label, Budget& budget) {
  const Element& field = field_of(record, label);
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    const Row* row = row_of(leaf);
    if (row == nullptr) return as_decided_by(record, terms, leaf, budget);
    if (!belongs(field, asked_at(terms, *row, label), budget)) return terms.none();
    if (!tail_covers(*row, label)) return freed_at(terms, *row, label, row->tail);
    return record.has_tag(Sort::Row, row->tail.variable) ? freed_at(terms, *row, label, Tail::open()) : terms.none();
  });
}

Term components_at(Terms& terms, Term type, const Element& tuple, std::size_t index, Budget& budget) {
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    if (!leaf->is<Tuple>()) return as_decided_by(tuple, terms, leaf, budget);
    const std::optional<Split> asked = split_at(terms, *leaf->as<Tuple>(), index, budget);
    return asked && belongs(tuple, asked->others, budget) ? asked->component : terms.none();
  });
}

Term components_around(Terms& terms, Term type, const Element& tuple, std::size_t index, Budget& budget) {
  const Element& component = *tuple.as<Components>()->components.at(index);
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    if (!leaf->is<Tuple>()) return as_decided_by(tuple, terms, leaf, budget);
    const std::optional<Split> asked = split_at(terms, *leaf->as<Tuple>(), index, budget);
    return asked && belongs(component, asked->component, budget) ? asked->others : terms.none();
  });
}

Term tuples_tagged_like(Terms& terms, Term type, const Element& tuple, Budget& budget) {
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    return leaf->is<Tuple>() ? leaf : as_decided_by(tuple, terms, leaf, budget);
  });
}

Term heads_for(Terms& terms, Term type, const Element& cell, Budget& budget) {
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    const std::optional<Cons> asked = asked_of_cell(terms, leaf);
    if (!asked) return as_decided_by(cell, terms, leaf, budget);
    return belongs(*cell.as<ConsCell>()->tail, asked->tail, budget) ? asked->head : terms.none();
  });
}

Term tails_for(Terms& terms, Term type, const Element& cell, Budget& budget) {
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    const std::optional<Cons> asked = asked_of_cell(terms, leaf);
    if (!asked) return as_decided_by(cell, terms, leaf, budget);
    return belongs(*cell.as<ConsCell>()->head, asked->head, budget) ? asked->tail : terms.none();
  });
}

Term failing_arguments(Terms& terms, Term type, const Element& function, Budget& budget) {
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    const Term decided = as_decided_by(function, terms, leaf, budget);
    const auto* arrow = leaf->as<Arrow>();
    return arrow == nullptr || decided->is<None>() ? decided : terms.complement(arrow->domain);
  });
}

Term results_for(Terms& terms, Term type, const Element& function, const Element& argument, Budget& budget) {
  return replace_leaves(terms, type, budget, [&](Term leaf) {
    const Term decided = as_decided_by(function, terms, leaf, budget);
    const std::optional<Arrow> arrow = asked_of_pairs(terms, leaf);
    if (!arrow || decided->is<None>()) return decided;
    return belongs(argument, arrow->domain, budget) ? arrow->codomain : terms.any();
  });
}

std::optional<Tuple> spelled_out(Terms& terms, Tuple tuple, std::size_t length, Budget& budget) {
  if (tuple.components.size() < length) {
    if (tuple.tail.form == Tail::Form::Closed) return std::nullopt;
    tuple.components.resize(length, asked_by(terms, tuple.tail));
  }
  budget.spend(tuple.components.size());
  return tuple;
}

}  // namespace roworacle::reference
