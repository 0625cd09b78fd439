#include "oracle/smt/constructors/records.h"

#include <algorithm>
#include <map>
#include <utility>

namespace roworacle::smt {
namespace {

// At the keys of a domain that the row does not list, or at the keys of no domain.
Allowed allowed_at(const Row& row, std::optional<KeyDomain> domain) {
  const Term type = domain ? row.find(*domain) : nullptr;
  return type != nullptr ? Allowed{.type = type} : Allowed::by(row.tail);
}

}  // namespace

void AsRecord::add_parts(const Labels& lacked) {
  if (is_record_ == kFalse) return;
  FewTerms rows;
  for (const Term atom : at_.scrutiny.atoms()) {
    if (row_of(atom) != nullptr) rows.push_back(atom);
  }
  add_fields(rows);
  add_spare_keys(rows, lacked);
  if (std::ranges::any_of(rows, [](Term row) { return allowed_at(*row_of(row), KeyDomain::Atom).nothing; })) {
    add_undefined();
  }
}

void AsRecord::add_fields(const FewTerms& rows) {
  std::map<Label, Scrutiny> scrutinies;
  for (const Term row : rows) {
    for (const Field& field : row_of(row)->fields) {
      at_.encoder.scrutinize(scrutinies[field.label], field.type, at_.scrutiny.polarity(row));
    }
  }
  // To a row that does not list it, a label is a key like any other atom.
  for (const Term row : rows) {
    const Term type = allowed_at(*row_of(row), KeyDomain::Atom).type;
    if (type == nullptr) continue;
    for (auto& [label, scrutiny] : scrutinies) {
      if (row_of(row)->find(label) == nullptr) at_.encoder.scrutinize(scrutiny, type, at_.scrutiny.polarity(row));
    }
  }
  SymbolicElement& record = at_.element;
  record.fields.reserve(scrutinies.size());
  for (const auto& [label, scrutiny] : scrutinies) {
    record.labels.push_back(label);
    record.fields.push_back(at_.part(scrutiny, Sort::Field));
  }
}

void AsRecord::add_spare_keys(const FewTerms& rows, const Labels& lacked) {
  // The first domain that no row names lends its keys to the class of the rest.
  std::optional<KeyDomain> of_the_rest;
  for (const KeyDomain domain : kKeyDomains) {
    if (std::ranges::any_of(rows, [&](Term row) { return row_of(row)->find(domain) != nullptr; })) {
      classes_.push_back({domain});
    } else if (!of_the_rest) {
      of_the_rest = domain;
    }
  }
  classes_.push_back({of_the_rest});

  SymbolicElement& record = at_.element;
  for (auto& [domain, spares] : classes_) {
    for (const Term row : rows) spares.expect(allowed_at(*row_of(row), domain), at_.scrutiny.polarity(row));
    std::vector<SymbolicSpare> values = spares.make(at_);
    if (values.empty()) continue;
    if (domain == KeyDomain::Atom) record.spare_labels = unused_names(values.size(), record.labels, lacked);
    record.spare_keys.push_back({domain, std::move(values)});
  }
}

void AsRecord::add_undefined() {
  const std::size_t count = at_.element.fields.size();
  undefined_.resize(2 * count);
  for (std::size_t i = 0; i < count; ++i) undefined_[count + i] = at_.element.fields[i].absent;
  for (std::size_t i = count; i-- > 1;) undefined_[i] = at_.circuit.all({undefined_[2 * i], undefined_[2 * i + 1]});
}

// def:indint, "Rows": each listed field is in its type, each other key holds what its domain or else the tail allows,
// and a variable in the tail tags the row.
Formula AsRecord::in(const Row& row) {
  if (is_record_ == kFalse) return kFalse;
  const Labels& labels = at_.element.labels;
  const Allowed at_other_labels = allowed_at(row, KeyDomain::Atom);
  std::vector<Formula> conditions;
  conditions.reserve(2 * row.fields.size() + 4);
  conditions.push_back(is_record_);
  std::size_t unlisted = 0;
  for (const Field& field : row.fields) {
    const auto index = static_cast<std::size_t>(std::ranges::lower_bound(labels, field.label) - labels.begin());
    conditions.push_back(at_.encoder.in(at_.element.fields[index], field.type));
    require(at_other_labels, std::exchange(unlisted, index + 1), index, conditions);
  }
  require(at_other_labels, unlisted, labels.size(), conditions);
  for (const auto& [domain, spares] : classes_) conditions.push_back(spares.are(allowed_at(row, domain)));
  if (row.tail.form == Tail::Form::Variable) conditions.push_back(at_.tagged({Sort::Row, row.tail.variable}));
  return at_.circuit.all(std::move(conditions));
}

void AsRecord::require(Allowed allowed, std::size_t begin, std::size_t end, std::vector<Formula>& into) {
  std::vector<SymbolicElement>& fields = at_.element.fields;
  if (allowed.type != nullptr) {
    for (std::size_t i = begin; i < end; ++i) {
      into.push_back(at_.circuit.any({fields[i].absent, at_.encoder.in(fields[i], allowed.type)}));
    }
  } else if (allowed.nothing) {
    for (begin += fields.size(), end += fields.size(); begin < end; begin /= 2, end /= 2) {
      if (begin % 2 == 1) into.push_back(undefined_[begin++]);
      if (end % 2 == 1) into.push_back(undefined_[--end]);
    }
  }
}

}  // namespace roworacle::smt
