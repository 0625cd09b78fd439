#include "reference/operators/residuals.h"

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

// What a record type asks at a label, whether it lists it or not.
Term asked_at(Terms& terms, const Row& row, const Label& label) {
  if (const Term listed = row.find(label)) return listed;
  return row.tail.form == Tail::Form::Closed ? terms.absent() : terms.any_field();
}

// The record type that asks nothing at the label.
Term freed_at(Terms& terms, const Row& row, const Label& label, Tail tail) {
  std::vector<Field> fields = row.fields;
  std::erase_if(fields, [&](const Field& field) { return field.label == label; });
  fields.push_back({label, terms.any_field()});
  return terms.record(std::move(fields), std::move(tail));
}

// A padded record lists exactly the labels that its variable lacks.
bool tail_covers(const Row& row, const Label& label) {
  return row.tail.form == Tail::Form::Variable && row.find(label) == nullptr;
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
    const Term others = row->tail.form == Tail::Form::Closed || row->find(label) != nullptr
                            ? freed_at(terms, *row, label, row->tail)
                            : leaf;
    if (!belongs(record, others, budget)) return terms.none();
    const Term asked = asked_at(terms, *row, label);
    return asked->sort == Sort::Type ? asked : replace_leaves(terms, asked, budget, as_type);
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
    const auto* arrow = leaf->as<Arrow>();
    if (arrow == nullptr || decided->is<None>()) return decided;
    return belongs(argument, arrow->domain, budget) ? arrow->codomain : terms.any();
  });
}

}  // namespace roworacle::reference
