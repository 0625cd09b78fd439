// R∘ of sec:subtyping: the monomorphic record that a search narrows down, and widens again when it backtracks.
#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>

#include "optimized/types/store.h"

namespace roworacle::optimized {

struct Cell {
  LabelId label;
  Type type;
};
using Cells = absl::InlinedVector<Cell, 8>;

class Box {
 public:
  // All records.
  explicit Box(Store& store) : store_(store) {}

  // Sorted by label.
  const Cells& cells() const { return cells_; }
  Rest rest() const { return rest_; }
  Type at(LabelId label) const {
    const Cell* cell = std::ranges::lower_bound(cells_, label, {}, &Cell::label);
    return cell != cells_.end() && cell->label == label ? cell->type : store_.unlisted(rest_);
  }

  Slots slots() const;

  // Intersections. They return false when they leave a field that is visibly empty.
  bool narrow(LabelId label, Type type) { return change(label, store_.meet(at(label), type), type); }
  bool narrow(const RecordAtom& atom);
  // By a subtype.
  bool replace(LabelId label, Type after) { return change(label, after, after); }

  // Calls `visit(place of a cell, type)` on types whose intersection is that cell, at least one for each.
  void for_each_factor(absl::FunctionRef<void(std::size_t, Type)> visit) const;

  // A state to come back to.
  struct Mark {
    std::size_t changes;
    Rest rest;
  };
  Mark mark() const { return {changes_.size(), rest_}; }
  void undo(Mark mark);

  // Whether `test(label, the box's type, the atom's type)` holds at some label that the atom constrains. The labels
  // that neither lists are left out.
  template <typename Test>
  bool any_field(const RecordAtom& atom, Test test) const {
    const Cell* cell = cells_.begin();
    const Type theirs = store_.unlisted(atom.rest);
    const bool open = theirs == kEverything;
    for (const Slot& slot : atom.slots) {
      if (open) cell = std::ranges::lower_bound(cell, cells_.end(), slot.label, {}, &Cell::label);
      for (; cell != cells_.end() && cell->label < slot.label; ++cell) {
        if (test(cell->label, cell->type, theirs)) return true;
      }
      const bool listed = cell != cells_.end() && cell->label == slot.label;
      if (test(slot.label, listed ? cell->type : store_.unlisted(rest_), store_.resolve(slot.link))) return true;
      if (listed) ++cell;
    }
    for (; !open && cell != cells_.end(); ++cell) {
      if (test(cell->label, cell->type, theirs)) return true;
    }
    return false;
  }

  bool visibly_disjoint(const RecordAtom& atom) const {
    return any_field(atom, [&](LabelId, Type mine, Type theirs) { return store_.disjoint(mine, theirs); });
  }
  bool plainly_disjoint(const RecordAtom& atom) const {
    return any_field(atom, [&](LabelId, Type mine, Type theirs) { return store_.plainly_disjoint(mine, theirs); });
  }
  bool visibly_inside(const RecordAtom& atom) const {
    return store_.rest_implies(rest_, atom.rest) &&
           !any_field(atom, [&](LabelId, Type mine, Type theirs) { return !store_.implies(mine, theirs); });
  }

 private:
  struct Change {
    Cell before;
    // The cell is now the intersection of the two.
    Type by;
    Type after;
    bool inserted;
  };

  bool change(LabelId label, Type after, Type by);

  Store& store_;
  Cells cells_;
  Rest rest_ = Rest::Open;
  absl::InlinedVector<Change, 8> changes_;
};

}  // namespace roworacle::optimized
