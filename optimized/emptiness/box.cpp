#include "optimized/emptiness/box.h"

namespace roworacle::optimized {

Slots Box::slots() const {
  Slots slots;
  for (const Cell& cell : cells_) slots.push_back({cell.label, Link::to(cell.type)});
  return slots;
}

bool Box::replace(LabelId label, Type after) {
  Cell* cell = std::ranges::lower_bound(cells_, label, {}, &Cell::label);
  const bool listed = cell != cells_.end() && cell->label == label;
  const Type before = listed ? cell->type : store_.unlisted(rest_);
  if (after == before) return after != kNothing;
  changes_.push_back({{label, before}, !listed});
  if (listed) {
    cell->type = after;
  } else {
    store_.meter().spend(static_cast<std::size_t>(cells_.end() - cell) / 64);
    cells_.insert(cell, {label, after});
  }
  return after != kNothing;
}

bool Box::narrow(const RecordAtom& atom) {
  store_.meter().spend(1 + atom.slots.size() / 4);
  for (const Slot& slot : atom.slots) {
    if (!narrow(slot.label, store_.resolve(slot.link))) return false;
  }
  if (atom.rest == Rest::Open) return true;
  // The atom's rest does not reach the labels that it lists, so the box must list them before it takes that rest.
  const Rest common = store_.common_rest(rest_, atom.rest);
  const Type before = store_.unlisted(rest_);
  for (const Slot& slot : atom.slots) {
    Cell* cell = std::ranges::lower_bound(cells_, slot.label, {}, &Cell::label);
    if (common == rest_ || (cell != cells_.end() && cell->label == slot.label)) continue;
    changes_.push_back({{slot.label, before}, true});
    cells_.insert(cell, {slot.label, before});
  }
  rest_ = common;
  // Narrowing a listed label moves no cell.
  return std::ranges::all_of(cells_, [&](const Cell& cell) { return narrow(cell.label, store_.at(atom, cell.label)); });
}

void Box::undo(Mark mark) {
  for (; changes_.size() > mark.changes; changes_.pop_back()) {
    const auto [before, inserted] = changes_.back();
    Cell* cell = std::ranges::lower_bound(cells_, before.label, {}, &Cell::label);
    if (inserted) {
      cells_.erase(cell);
    } else {
      *cell = before;
    }
  }
  rest_ = mark.rest;
}

}  // namespace roworacle::optimized
