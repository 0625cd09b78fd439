#include "optimized/simplifier/shapes.h"

#include <algorithm>
#include <optional>

#include "optimized/emptiness/records.h"

namespace roworacle::optimized {
namespace {

// Whether the box could be narrowed so that it needs the atom subtracted no more: they are disjoint, or only one
// field sticks out of the atom.
bool absorb(Emptiness& emptiness, Box& box, const RecordAtom& atom) {
  Cells ways_out;
  const bool disjoint = box.any_field(atom, [&](LabelId label, Type mine, Type theirs) {
    if (emptiness.subtype(mine, theirs)) return false;
    ways_out.push_back({label, theirs});
    return emptiness.disjoint(mine, theirs);
  });
  if (disjoint) return true;
  if (ways_out.size() != 1 || spare_key(emptiness, box.rest(), atom.rest)) return false;
  box.narrow(ways_out.front().label, ~ways_out.front().type);
  return true;
}

Shape shape_of(Emptiness& emptiness, Part part, const Clause& clause) {
  Store& store = emptiness.store();
  Shape shape;
  Box box = whole_of(store, part);
  for (const Level level : clause.positive) {
    if (store.is_variable(level)) {
      shape.tagged.push_back(level);
    } else {
      box.narrow(store.atom(level));
    }
  }
  for (const Level level : clause.negative)
    (store.is_variable(level) ? shape.untagged : shape.removed).push_back(level);

  for (bool changed = true; changed;) {
    store.meter().spend(shape.removed.size());
    const auto absorbed =
        std::ranges::remove_if(shape.removed, [&](Level level) { return absorb(emptiness, box, store.atom(level)); });
    changed = !absorbed.empty();
    shape.removed.erase(absorbed.begin(), absorbed.end());
  }
  shape.slots = box.slots();
  shape.rest = box.rest();
  return shape;
}

// Makes `into` the union of both, if they differ in one field at most.
bool merge(Emptiness& emptiness, Shape& into, const Shape& other) {
  Store& store = emptiness.store();
  if (into.rest != other.rest || into.tagged != other.tagged || into.untagged != other.untagged ||
      into.removed != other.removed) {
    return false;
  }
  std::optional<LabelId> different;
  for (const RecordAtom& atom : {into.atom(), other.atom()}) {
    for (const Slot& slot : atom.slots) {
      store.meter().spend();
      if (different == slot.label) continue;
      if (emptiness.equivalent(store.at(into.atom(), slot.label), store.at(other.atom(), slot.label))) continue;
      if (different) return false;
      different = slot.label;
    }
  }
  if (!different) return true;
  const Link both = Link::to(store.join(store.at(into.atom(), *different), store.at(other.atom(), *different)));
  Slot* slot = std::ranges::lower_bound(into.slots, *different, {}, &Slot::label);
  if (slot != into.slots.end() && slot->label == *different) {
    slot->link = both;
  } else {
    into.slots.insert(slot, {*different, both});
  }
  return true;
}

}  // namespace

std::vector<Shape> shapes_of(Emptiness& emptiness, Covers& covers, Part part, Edge diagram) {
  std::vector<Shape> shapes;
  for (const Clause& clause : covers.clauses(part, diagram, diagram)) {
    Shape shape = shape_of(emptiness, part, clause);
    for (std::size_t i = shapes.size(); i-- > 0 && covers.can_polish(shapes.size());) {
      if (!covers.affordably([&] { return merge(emptiness, shape, shapes[i]); })) continue;
      shapes.erase(shapes.begin() + static_cast<std::ptrdiff_t>(i));
      i = shapes.size();
    }
    shapes.push_back(std::move(shape));
  }
  return shapes;
}

}  // namespace roworacle::optimized
