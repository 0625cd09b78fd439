#include "optimized/emptiness/label_cut.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <vector>

#include "optimized/emptiness/pivot.h"

namespace roworacle::optimized {
namespace {

constexpr std::size_t kMostPlaces = 6;

using LabelSet = absl::flat_hash_set<LabelId>;

// The atom that all records of an atom have at a path, where the fields on the way are single atoms.
std::optional<RecordAtom> atom_at(const Store& store, RecordAtom atom, const Pivot::Path& path) {
  for (const LabelId label : path) {
    const Type field = store.at(atom, label);
    if (!store.is_leaf(field)) return std::nullopt;
    const Parts parts = store.parts(field);
    const Edge records = parts.records;
    const bool single = !store.is_leaf(records) && store.low(records) == kNothing;
    if (!single || !parts.constants.empty() || parts.has_diagram_besides(Part::Records) ||
        store.is_variable(store.level(records)))
      return std::nullopt;
    atom = store.atom(store.level(records));
  }
  return atom;
}

class LabelCut {
 public:
  LabelCut(Store& store, const Diagrams::Listing& listing, const Levels& atoms, const Pivot::Path& path)
      : store_(store), listing_(listing), atoms_(atoms), path_(path) {}

  std::optional<std::array<Diagrams::Listing, 2>> run() {
    if (list_the_same_labels() || !needs_one_of([&](const RecordAtom& atom) { return atom.closed(); }))
      return std::nullopt;
    const std::array<LabelSet, 2> halves = deal();
    if (!std::ranges::all_of(halves, [&](const LabelSet& labels) { return is_useful(labels); })) return std::nullopt;
    return std::array{restrict_to(halves[0]), restrict_to(halves[1])};
  }

 private:
  std::optional<RecordAtom> inner(Level level) const {
    store_.meter().spend();
    return store_.is_variable(level) ? std::nullopt : atom_at(store_, store_.atom(level), path_);
  }

  bool list_the_same_labels() const {
    const std::optional<RecordAtom> first = inner(atoms_.front());
    return first && std::ranges::all_of(atoms_, [&](Level level) {
             const std::optional<RecordAtom> atom = inner(level);
             return atom && std::ranges::equal(atom->slots, first->slots, {}, &Slot::label, &Slot::label);
           });
  }

  bool requires_another(const RecordAtom& atom, const LabelSet& labels) const {
    return std::ranges::any_of(atom.slots, [&](const Slot& slot) {
      return !labels.contains(slot.label) && store_.disjoint(store_.resolve(slot.link), store_.absent());
    });
  }

  // Whether the diagram is empty once the chosen atoms are false.
  bool needs_one_of(absl::FunctionRef<bool(const RecordAtom&)> chosen) const {
    std::vector<bool> possible;
    for (const auto& [edge, high, low] : listing_) {
      if (store_.is_leaf(edge)) {
        possible.push_back(edge == kEverything);
        continue;
      }
      const std::optional<RecordAtom> atom = inner(store_.level(edge));
      possible.push_back(possible[low] || (possible[high] && !(atom && chosen(*atom))));
    }
    return !possible.back();
  }

  // The labels of each half. Atoms that share their rarest label stay together.
  std::array<LabelSet, 2> deal() const {
    std::vector<std::pair<LabelId, RecordAtom>> closed;
    absl::flat_hash_map<LabelId, std::size_t> uses;
    for (const Level level : atoms_) {
      const std::optional<RecordAtom> atom = inner(level);
      if (!atom || !atom->closed()) continue;
      closed.emplace_back(0, *atom);
      for (const Slot& slot : atom->slots) ++uses[slot.label];
    }
    for (auto& [rarest, atom] : closed) {
      if (!atom.slots.empty())
        rarest = std::ranges::min(atom.slots, {}, [&](const Slot& slot) { return uses[slot.label]; }).label;
    }
    std::ranges::sort(closed, {}, [](const auto& entry) { return entry.first; });
    std::array<LabelSet, 2> halves;
    for (const auto& [rarest, atom] : closed) {
      LabelSet& half = halves[rarest < closed[closed.size() / 2].first ? 0 : 1];
      for (const Slot& slot : atom.slots) half.insert(slot.label);
    }
    return halves;
  }

  // The half must lose enough atoms, and each record that it keeps must provably have no other label.
  bool is_useful(const LabelSet& labels) const {
    const auto lost = static_cast<std::size_t>(std::ranges::count_if(atoms_, [&](Level level) {
      const std::optional<RecordAtom> atom = inner(level);
      return atom && requires_another(*atom, labels);
    }));
    return 4 * lost >= atoms_.size() && needs_one_of([&](const RecordAtom& atom) {
             const auto is_listed = [&](const Slot& slot) { return labels.contains(slot.label); };
             return requires_another(atom, labels) || (atom.closed() && std::ranges::all_of(atom.slots, is_listed));
           });
  }

  Diagrams::Listing restrict_to(const LabelSet& labels) const {
    return store_.falsify(listing_, [&](Level level) {
      const std::optional<RecordAtom> atom = inner(level);
      return atom && requires_another(*atom, labels);
    });
  }

  Store& store_;
  const Diagrams::Listing& listing_;
  const Levels& atoms_;
  const Pivot::Path& path_;
};

}  // namespace

std::optional<std::array<Diagrams::Listing, 2>> cut_by_labels(Store& store, const Diagrams::Listing& listing,
                                                              const Levels& atoms) {
  if (atoms.size() < kAtomsWorthAPivot) return std::nullopt;
  // The records themselves first, then those inside a typical atom, outermost first.
  const RecordAtom guide = store.atom(atoms[atoms.size() / 2]);
  std::vector<Pivot::Path> places{{}};
  for (std::size_t next = 0; next < std::min(places.size(), kMostPlaces); ++next) {
    const Pivot::Path place = places[next];
    if (const auto halves = LabelCut(store, listing, atoms, place).run()) return halves;
    const RecordAtom inner = atom_at(store, guide, place).value();
    for (const Slot& slot : inner.slots) {
      Pivot::Path longer = place;
      longer.push_back(slot.label);
      if (atom_at(store, guide, longer)) places.push_back(std::move(longer));
    }
  }
  return std::nullopt;
}

}  // namespace roworacle::optimized
