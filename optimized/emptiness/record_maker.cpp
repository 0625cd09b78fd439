#include "optimized/emptiness/record_maker.h"

#include <absl/container/btree_set.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "optimized/emptiness/records.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {

RecordMaker::RecordMaker(Store& store, Levels atoms) : store_(store), atoms_(std::move(atoms)) {
  absl::btree_set<LabelId> labels;
  for (const Level atom : atoms_) {
    for (const Slot& slot : store.atom(atom).slots) labels.insert(slot.label);
  }
  if (std::ranges::any_of(atoms_, [&](Level atom) { return store.atom(atom).rest != Rest::Open; })) {
    labels.insert(first_spare_label(store, [&](LabelId label) { return !labels.contains(label); }));
  }
  for (const LabelId label : labels) columns_.push_back({label});
  rows_.resize(columns_.size() + 1);
  add(0, {atoms_, {}});
}

void RecordMaker::offer(Type values) {
  for (std::size_t place = 0; place < columns_.size(); ++place) {
    for (Field& field : split(values, columns_[place].label)) {
      if (!columns_[place].known.insert(field.atoms).second) continue;
      for (const Record& start : rows_[place].records) extend(place, start, field);
      columns_[place].fields.push_back(std::move(field));
    }
  }
}

const RecordMaker::Record* RecordMaker::take() {
  const std::deque<Record>& whole = rows_.back().records;
  return taken_ < whole.size() ? &whole[taken_++] : nullptr;
}

std::vector<RecordMaker::Field> RecordMaker::split(Type values, LabelId label) {
  std::vector<Field> fields = {{{}, values}};
  for (const Level atom : atoms_) {
    const Type admitted = store_.at(store_.atom(atom), label);
    store_.meter().spend(fields.size());
    for (std::size_t i = fields.size(); i-- > 0;) {
      const Type whole = fields[i].type;
      if (store_.disjoint(whole, admitted)) continue;
      if (!store_.implies(whole, admitted)) {
        store_.meter().spend(fields[i].atoms.size() / 4);
        fields.push_back({fields[i].atoms, store_.minus(whole, admitted)});
        fields[i].type = store_.meet(whole, admitted);
      }
      fields[i].atoms.push_back(atom);
    }
  }
  return fields;
}

void RecordMaker::extend(std::size_t place, const Record& start, const Field& field) {
  store_.meter().spend(1 + (start.atoms.size() + field.atoms.size()) / 16);
  Levels atoms;
  std::ranges::set_intersection(start.atoms, field.atoms, std::back_inserter(atoms));
  if (rows_[place + 1].known.contains(atoms)) return;
  Cells cells = start.cells;
  cells.push_back({columns_[place].label, field.type});
  add(place + 1, {std::move(atoms), std::move(cells)});
}

void RecordMaker::add(std::size_t place, Record record) {
  require_stack();
  store_.meter().spend(4 + record.atoms.size() / 2 + record.cells.size());
  rows_[place].known.insert(record.atoms);
  const Record& start = rows_[place].records.emplace_back(std::move(record));
  if (place == columns_.size()) return;
  for (const Field& field : columns_[place].fields) extend(place, start, field);
}

}  // namespace roworacle::optimized
