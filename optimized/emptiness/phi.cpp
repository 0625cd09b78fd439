#include "optimized/emptiness/phi.h"

#include <algorithm>
#include <limits>

#include "optimized/emptiness/pivot.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// How hard to look at a field: at its diagram only, or into its records and arrows as well.
enum class Look : std::uint8_t { Shallow, Deep };

class Phi {
 public:
  Phi(Emptiness& emptiness, Box& box) : emptiness_(emptiness), store_(emptiness.store()), box_(box) {}

  // The cells of the box are inhabited.
  bool search(Levels atoms, bool may_propagate = true) {
    require_stack();
    const Box::Mark mark = box_.mark();
    if (narrow_down(atoms, may_propagate)) return true;
    box_.undo(mark);
    return false;
  }

 private:
  bool narrow_down(Levels& atoms, bool may_propagate) {
    if (atoms.size() >= kAtomsWorthAPivot) {
      if (may_propagate && !propagate(atoms, Look::Shallow)) return false;
      if (const std::optional<Pivot> pivot = Pivot::choose(store_, atoms)) return search_sides(atoms, *pivot);
      if (!may_propagate) return narrow_down(atoms, true);
      if (escape_greedily(atoms)) return true;
    }
    return propagate(atoms, Look::Deep) && (atoms.empty() || branch(atoms));
  }

  // Fills `ways` with the fields by which the box may escape the atom, each with the atom's type there.
  // Returns false when the box has escaped it already.
  bool find_ways_out(Level atom, Look look, Cells& ways) {
    ways.clear();
    store_.meter().spend(1 + store_.atom(atom).slots.size() / 4);
    const bool disjoint = box_.any_field(store_.atom(atom), [&](LabelId label, Type mine, Type theirs) {
      if (store_.implies(mine, theirs)) return false;
      ways.push_back({label, theirs});
      return store_.disjoint(mine, theirs);
    });
    if (disjoint) return false;
    if (look == Look::Shallow || ways.size() < 2) return true;

    // The last way needs no check, so it is the one in the largest field.
    std::ranges::iter_swap(
        std::ranges::max_element(ways, {}, [&](const Cell& way) { return store_.size_of(box_.at(way.label)); }),
        ways.end() - 1);
    std::size_t open = 0;
    for (std::size_t i = 0; i < ways.size(); ++i) {
      const Cell way = ways[i];
      if (open == 0 && i + 1 == ways.size()) {
        ways = {way};
        return true;
      }
      if (emptiness_.subtype(box_.at(way.label), way.type)) continue;
      ways[open++] = way;
      if (emptiness_.empty(store_.meet(box_.at(way.label), way.type))) return false;
    }
    ways.resize(open);
    return true;
  }

  // Leaves the atoms that have several ways out, one with the fewest last. Returns false on a conflict.
  bool propagate(Levels& atoms, Look look) {
    Cells ways;
    Cells forced;
    do {
      forced.clear();
      std::size_t kept = 0;
      std::size_t narrowest = 0;
      std::size_t fewest_ways = std::numeric_limits<std::size_t>::max();
      for (const Level atom : atoms) {
        if (!find_ways_out(atom, look, ways)) continue;
        if (ways.empty()) return false;
        if (ways.size() == 1) {
          forced.push_back(ways.front());
          continue;
        }
        if (ways.size() < fewest_ways) {
          fewest_ways = ways.size();
          narrowest = kept;
        }
        atoms[kept++] = atom;
      }
      atoms.resize(kept);
      if (kept != 0) std::swap(atoms[narrowest], atoms.back());
      if (!exclude_all(forced)) return false;
    } while (!forced.empty() && !atoms.empty());
    return true;
  }

  // What is forced out of one field goes at once, so that a large union there meets one large union.
  bool exclude_all(Cells& forced) {
    std::ranges::sort(forced, {}, [](const Cell& cell) { return std::pair(cell.label, cell.type); });
    absl::InlinedVector<Type, 8> excluded;
    for (std::size_t i = 0; i < forced.size(); ++i) {
      excluded.push_back(forced[i].type);
      if (i + 1 < forced.size() && forced[i + 1].label == forced[i].label) continue;
      if (!narrow(forced[i].label, ~store_.join_all(absl::MakeSpan(excluded)))) return false;
      excluded.clear();
    }
    return true;
  }

  bool narrow(LabelId label, Type type) { return box_.narrow(label, type) && emptiness_.inhabited(box_.at(label)); }

  bool branch(Levels& atoms) {
    Cells ways;
    const bool overlaps = find_ways_out(atoms.back(), Look::Deep, ways);
    atoms.pop_back();
    if (!overlaps) return search(std::move(atoms));
    for (const Cell& way : ways) {
      const Box::Mark mark = box_.mark();
      if (narrow(way.label, ~way.type) && search(atoms)) return true;
      box_.undo(mark);
      if (!narrow(way.label, way.type)) break;
    }
    return false;
  }

  bool search_sides(const Levels& atoms, const Pivot& pivot) {
    Levels below = pivot.reaching(atoms, Pivot::Side::Below);
    Levels above = pivot.reaching(atoms, Pivot::Side::Above);
    // While no atom is on both sides, cutting again is cheaper than looking at every field.
    const bool overlap = below.size() + above.size() > atoms.size();
    const auto search_side = [&](Pivot::Side side, Levels& reaching) {
      const Box::Mark mark = box_.mark();
      const bool inhabited = pivot.narrow(box_, side) && emptiness_.inhabited(box_.at(pivot.label()));
      if (inhabited && search(std::move(reaching), overlap)) return true;
      box_.undo(mark);
      return false;
    };
    return search_side(Pivot::Side::Below, below) || search_side(Pivot::Side::Above, above);
  }

  // One pass without backtracking, which settles many atoms that hardly constrain each other. It takes the way out
  // that leaves the simplest field, since a field that collects negated records is costly to decide again and again.
  bool escape_greedily(const Levels& atoms) {
    const Box::Mark mark = box_.mark();
    Cells ways;
    const auto escapes = [&](Level atom) {
      if (!find_ways_out(atom, Look::Shallow, ways)) return true;
      std::ranges::partition(ways, [&](const Cell& way) { return box_.at(way.label) == kEverything; });
      return std::ranges::any_of(ways, [&](const Cell& way) {
        return !emptiness_.subtype(box_.at(way.label), way.type) && narrow(way.label, ~way.type);
      });
    };
    if (std::ranges::all_of(atoms, escapes)) return true;
    box_.undo(mark);
    return false;
  }

  Emptiness& emptiness_;
  Store& store_;
  Box& box_;
};

}  // namespace

bool escape(Emptiness& emptiness, Box& box, Levels atoms) {
  emptiness.store().meter().spend(box.cells().size() / 4);
  if (!std::ranges::all_of(box.cells(), [&](const Cell& cell) { return emptiness.inhabited(cell.type); })) return false;
  return atoms.empty() || Phi(emptiness, box).search(std::move(atoms));
}

}  // namespace roworacle::optimized
