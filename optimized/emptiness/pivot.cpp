#include "optimized/emptiness/pivot.h"

#include <algorithm>
#include <array>
#include <vector>

namespace roworacle::optimized {
namespace {

constexpr std::size_t kSampleSize = 32;
constexpr std::size_t kMostPaths = 96;
constexpr std::size_t kLongestPath = 6;
// Paths through recursive fields are many, costly to follow, and seldom of use.
constexpr std::size_t kAtomsWorthARecursivePath = 256;
// A field with a taller diagram is taken to hold anything.
constexpr std::uint32_t kTallestField = 4;
// So is a path that fans out through recursive types.
constexpr std::size_t kMostAtomsInAHull = 10;
// The cost of a pivot is the sum of the squares of the shares that its sides keep: the part of the quadratic work that
// remains. A little over 1 still pays, because the atoms that stay on both sides are often split by another path.
constexpr double kHighestCost = 1.15;
constexpr double kGoodCost = 0.52;
// Each side loses at least one atom in so many.
constexpr std::size_t kSmallestShare = 10;

constexpr Range kNowhere{keys::kEnd, keys::kAbsent};
constexpr Range kAnywhere{keys::kAbsent, keys::kEnd};
constexpr Range kAboveAll{keys::kOther, keys::kEnd};

using Suffix = absl::Span<const LabelId>;

Range around(Range a, Range b) { return {std::min(a.begin, b.begin), std::max(a.end, b.end)}; }

Range within(Range a, Range b) {
  const Range common{std::max(a.begin, b.begin), std::min(a.end, b.end)};
  return common.empty() ? kNowhere : common;
}

// Ranges that hold every key which can be found by following a path.
class Hulls {
 public:
  explicit Hulls(const Store& store) : store_(store) {}

  Range of_atom(const RecordAtom& atom, Suffix path) {
    if (++visited_ > kMostAtomsInAHull) return kAnywhere;
    store_.meter().spend();
    return of_type(store_.at(atom, path.front()), path.subspan(1));
  }

 private:
  Range of_type(Type type, Suffix path) {
    if (store_.height(type) > kTallestField) return kAnywhere;
    if (!store_.is_leaf(type)) return around(of_type(store_.high(type), path), of_type(store_.low(type), path));
    const Parts parts = store_.parts(type);
    if (path.empty()) {
      const Range rest = parts.has_diagram() ? kAboveAll : kNowhere;
      return parts.constants.empty() ? rest : around(rest, store_.constants().hull(parts.constants));
    }
    const Part part = part_with(path.front());
    const bool leads_nowhere = !parts.constants.empty() || parts.has_diagram_besides(part);
    return around(leads_nowhere ? kAboveAll : kNowhere, of_records(parts[part], path));
  }

  Range of_records(Edge records, Suffix path) {
    if (records == kNothing) return kNowhere;
    if (records == kEverything || store_.height(records) > kTallestField) return kAnywhere;
    const Level level = store_.level(records);
    Range inside = of_records(store_.high(records), path);
    if (!store_.is_variable(level) && !inside.empty()) inside = within(inside, of_atom(store_.atom(level), path));
    return around(inside, of_records(store_.low(records), path));
  }

  const Store& store_;
  std::size_t visited_ = 0;
};

// The atom at the root of a field's records, tuples or cells, if there is one.
std::optional<RecordAtom> atom_inside(const Store& store, Type type) {
  while (!store.is_leaf(type)) type = store.high(type) != kNothing ? store.high(type) : store.low(type);
  for (const Part part : {Part::Records, Part::Tuples, Part::Conses}) {
    const Level level = store.level(store.parts(type)[part]);
    if (level != kLeaf && !store.is_variable(level)) return store.atom(level);
  }
  return std::nullopt;
}

// The paths that some atoms constrain, shortest first.
std::vector<Pivot::Path> paths_of(const Store& store, absl::Span<const RecordAtom> atoms, std::size_t all_atoms) {
  // Looking for a pivot must not cost more than comparing every pair of atoms.
  const std::size_t most = std::min(kMostPaths, all_atoms);
  std::vector<Pivot::Path> paths;
  std::vector<std::pair<Pivot::Path, RecordAtom>> reached;
  for (const RecordAtom& atom : atoms) reached.emplace_back(Pivot::Path{}, atom);
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const auto [prefix, atom] = reached[next];
    for (const Slot& slot : atom.slots) {
      if (paths.size() == most) return paths;
      if (all_atoms < kAtomsWorthARecursivePath && store.is_recursive(slot.link)) continue;
      Pivot::Path path = prefix;
      path.push_back(slot.label);
      const std::optional<RecordAtom> inner = atom_inside(store, store.resolve(slot.link));
      if (inner && path.size() < kLongestPath && reached.size() < kMostPaths) reached.emplace_back(path, *inner);
      if (std::ranges::find(paths, path) == paths.end()) paths.push_back(std::move(path));
    }
  }
  return paths;
}

struct Cut {
  Key key = 0;
  double cost = kHighestCost;
};

// The best key for one path: a key at which some atom begins, and at or before which another ends.
Cut best_cut(const Store& store, absl::Span<const RecordAtom> sample, const Pivot::Path& path) {
  std::array<Key, kSampleSize> begins{};
  std::array<Key, kSampleSize> ends{};
  const std::size_t count = sample.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Range hull = Hulls(store).of_atom(sample[i], path);
    begins[i] = hull.begin;
    ends[i] = hull.end;
  }
  // Often a field on which an earlier cut has made the atoms agree.
  if (std::all_of(begins.begin(), begins.begin() + count, [&](Key begin) { return begin == begins.front(); }))
    return {};
  std::sort(begins.begin(), begins.begin() + count);
  std::sort(ends.begin(), ends.begin() + count);

  Cut best;
  std::size_t ended = 0;
  for (std::size_t begun = 1; begun < count && begins[begun] <= keys::kOther; ++begun) {
    if (begins[begun] == begins[begun - 1]) continue;
    while (ended < count && ends[ended] <= begins[begun]) ++ended;
    const double cost =
        static_cast<double>(begun * begun + (count - ended) * (count - ended)) / static_cast<double>(count * count);
    // A cut that peels off a few atoms at a time would copy the others again and again.
    const bool balanced = kSmallestShare * std::min(ended, count - begun) >= count;
    if (balanced && cost < best.cost) best = {begins[begun], cost};
  }
  return best;
}

}  // namespace

std::optional<Pivot> Pivot::choose(Store& store, const Levels& atoms, absl::FunctionRef<bool(LabelId)> may_cut) {
  if (atoms.size() < kAtomsWorthAPivot) return std::nullopt;
  // One atom from each stretch, at an offset that varies: a fixed stride would fall in step with a regular union.
  absl::InlinedVector<RecordAtom, kSampleSize> sample;
  const std::size_t count = std::min(kSampleSize, atoms.size());
  const std::size_t stretch = atoms.size() / count;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t start = count < kSampleSize ? i : i * atoms.size() / kSampleSize;
    sample.push_back(store.atom(atoms[stretch == 1 ? start : start + (i * 0x9E3779B1U >> 7U) % stretch]));
  }

  const std::array guides{sample.front(), sample[count / 3], sample[2 * count / 3], sample.back()};
  std::optional<Pivot> pivot;
  double lowest_cost = kHighestCost;
  for (Path& path : paths_of(store, guides, atoms.size())) {
    if (!may_cut(path.front())) continue;
    const Cut cut = best_cut(store, sample, path);
    if (cut.cost >= lowest_cost) continue;
    lowest_cost = cut.cost;
    pivot = Pivot(store, std::move(path), cut.key);
    if (lowest_cost <= kGoodCost) break;
  }
  return pivot;
}

bool Pivot::narrow(Box& box, Side side) const {
  Type below = store_->of_constants({keys::kAbsent, key_});
  for (std::size_t i = path_.size() - 1; i > 0; --i) {
    below = store_->of_part(part_with(path_[i]), store_->field(path_[i], below));
  }
  const Type half = below.complemented_if(side == Side::Above);

  // A field that is itself a large union is cut too, or each piece would carry all of it.
  const Type field = box.at(label());
  if (path_.size() == 1 || !store_->is_leaf(field)) return box.narrow(label(), half);
  Parts parts = store_->parts(field);
  Edge& members = parts[part_with(path_[1])];
  if (store_->height(members) < kAtomsWorthAPivot) return box.narrow(label(), half);
  const Pivot inner(*store_, {path_.begin() + 1, path_.end()}, key_);
  members = store_->build(inner.restrict(store_->list(members), side));
  return box.replace(label(), store_->meet(store_->leaf(parts), half));
}

bool Pivot::reaches(Level atom, Side side) const {
  const Range hull = Hulls(*store_).of_atom(store_->atom(atom), path_);
  return side == Side::Below ? hull.begin < key_ : hull.end > key_;
}

Levels Pivot::reaching(const Levels& atoms, Side side) const {
  Levels found;
  for (const Level atom : atoms) {
    if (reaches(atom, side)) found.push_back(atom);
  }
  return found;
}

Diagrams::Listing Pivot::restrict(const Diagrams::Listing& listing, Side side) const {
  return store_->falsify(listing, [&](Level level) { return !store_->is_variable(level) && !reaches(level, side); });
}

}  // namespace roworacle::optimized
