#include "optimized/emptiness/box.h"

#include <ranges>

namespace roworacle::optimized {

Slots Box::slots() const {
  Slots slots;
  for (const Cell& cell : cells_) slots.push_back({cell.label, Link::to(cell.type)});
  return slots;
}

bool Box::change(LabelId label, Type after, Type by) {
  Cell* cell = std::ranges::lower_bound(cells_, label, {}, &Cell::label);
  const bool listed = cell != cells_.end() && cell->label == label;
  const Type before = listed ? cell->type : store_.unlisted(rest_);
  if (after == before) return after != kNothing;
  changes_.push_back({{label, before}, by, after, !listed});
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
    changes_.push_back({{slot.label, before}, before, before, true});
    cells_.insert(cell, {slot.label, before});
  }
  rest_ = common;
  // Narrowing a listed label moves no cell.
  return std::ranges::all_of(cells_, [&](const Cell& cell) { return narrow(cell.label, store_.at(atom, cell.label)); });
}

void Box::for_each_factor(absl::FunctionRef<void(std::size_t, Type)> visit) const {
  store_.meter().spend(changes_.size() / 4);
  // Going back in time, a cell is complete at a factor that is all there was to it.
  absl::InlinedVector<bool, 16> complete(cells_.size());
  for (const auto& [before, by, after, inserted] : changes_ | std::views::reverse) {
    const auto place =
        static_cast<std::size_t>(std::ranges::lower_bound(cells_, before.label, {}, &Cell::label) - cells_.begin());
    if (complete[place]) continue;
    complete[place] = by == after;
    visit(place, by);
    if (inserted && !complete[place]) visit(place, before.type);
  }
}

void Box::undo(Mark mark) {
  for (; changes_.size() > mark.changes; changes_.pop_back()) {
    const auto [before, by, after, inserted] = changes_.back();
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
