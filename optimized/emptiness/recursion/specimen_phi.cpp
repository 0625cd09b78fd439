#include "optimized/emptiness/recursion/specimen_phi.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <limits>
#include <vector>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// The number of branchings before a literal was added. Those of the box have 0.
using Depth = std::uint32_t;
// Sorted.
using Depths = absl::InlinedVector<Depth, 8>;

// A literal that a branching has tried in vain. Its later ways need not try it again.
struct Refuted {
  Type literal;
  Depth depth;
};

struct Column {
  LabelId label;
  Stock* stock;
  absl::InlinedVector<Type, 8> literals;
  Depths depths;
  // The specimens that are in all the literals.
  SampleSet live;
  absl::InlinedVector<Refuted, 2> refuted;
};

// A field by which a record may escape an atom.
struct Way {
  std::uint32_t field;
  // The complement of the atom's type there.
  Type literal;
  const SampleSet* inside = nullptr;
};
// The ways out of one atom, as a stretch of all ways.
struct Exits {
  std::uint32_t begin;
  std::uint32_t end;
};
using ExitLists = absl::InlinedVector<Exits, 8>;

class SpecimenPhi {
 public:
  SpecimenPhi(Emptiness& emptiness, const Box& box) : emptiness_(emptiness), store_(emptiness.store()), box_(box) {}

  std::optional<HeldValues> run(const Levels& atoms) {
    add_cells();
    if (!std::ranges::all_of(atoms, [&](Level atom) { return add_atom(store_.atom(atom)); })) return std::nullopt;
    for (;;) {
      if (restock() && search(atoms_, 1)) return chosen();
      // A conjecture that leads to no cycle is decided at once, and may bring a specimen at once.
      bool has_fallen = false;
      for (const Type type : std::exchange(conjectures_, {})) {
        has_fallen = emptiness_.conjecture(type) == Emptiness::Status::Inhabited || has_fallen;
      }
      if (!has_fallen) return std::nullopt;
    }
  }

 private:
  // The anchor of a field is one of its factors, so that few stocks serve all their intersections.
  void add_cells() {
    for (const Cell& cell : box_.cells()) fields_.push_back({cell.label, nullptr});
    box_.for_each_factor([&](std::size_t cell, Type factor) { fields_[cell].literals.push_back(factor); });
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      auto& literals = fields_[i].literals;
      if (const Type whole = box_.cells()[i].type; !store_.is_recursive(whole)) literals = {whole};
      std::ranges::partition(literals, [&](Type literal) { return !store_.is_recursive(literal); });
      fields_[i].stock = &emptiness_.stock_of(literals.back());
      literals.pop_back();
      fields_[i].depths.resize(literals.size());
    }
  }

  std::uint32_t field_at(LabelId label) {
    const Cells& cells = box_.cells();
    const Cell* cell = std::ranges::lower_bound(cells, label, {}, &Cell::label);
    if (cell != cells.end() && cell->label == label) return static_cast<std::uint32_t>(cell - cells.begin());
    const auto [entry, is_new] = unlisted_.try_emplace(label, fields_.size());
    if (is_new) fields_.push_back({label, &emptiness_.stock_of(store_.unlisted(box_.rest()))});
    return entry->second;
  }

  // Returns false when the atom covers the box.
  bool add_atom(const RecordAtom& atom) {
    store_.meter().spend(1 + atom.slots.size() / 4);
    const auto begin = static_cast<std::uint32_t>(ways_.size());
    box_.any_field(atom, [&](LabelId label, Type mine, Type theirs) {
      if (!store_.plainly_implies(mine, theirs)) ways_.push_back({field_at(label), ~theirs});
      return false;
    });
    const auto end = static_cast<std::uint32_t>(ways_.size());
    if (end - begin == 1) {
      Column& field = fields_[ways_.back().field];
      field.literals.push_back(ways_.back().literal);
      field.depths.push_back(0);
      ways_.pop_back();
    } else {
      atoms_.push_back({begin, end});
    }
    return end != begin;
  }

  // Returns false when a field has no specimen to start with. Each such field gets its conjecture now, since a wide
  // record would otherwise be searched once for each.
  bool restock() {
    for (const Column& field : fields_) field.stock->refresh();
    bool has_all = true;
    for (Column& field : fields_) {
      field.live = SampleSet::all_of(field.stock->size());
      for (const Type literal : field.literals) field.live.keep(field.stock->inside(literal));
      if (!field.live.empty()) continue;
      const Type type = field.stock->explain(field.literals).type;
      if (emptiness_.status(type) == Emptiness::Status::Empty) {
        conjectures_.clear();
        return false;
      }
      conjectures_.push_back(type);
      has_all = false;
    }
    for (Way& way : ways_) way.inside = nullptr;
    return has_all;
  }

  SampleSet::Overlap share_of(Way& way) {
    const Column& field = fields_[way.field];
    if (way.inside == nullptr) way.inside = &field.stock->inside(way.literal);
    return field.live.share_in(*way.inside);
  }

  const Refuted* refutation_of(const Way& way) const {
    const auto& refuted = fields_[way.field].refuted;
    store_.meter().spend(refuted.size() / 16);
    const Refuted* found = std::ranges::find(refuted, way.literal, &Refuted::literal);
    return found != refuted.end() ? found : nullptr;
  }

  // How many ways have a live specimen, and are not refuted. Nothing when all the live records have escaped.
  std::optional<std::size_t> open_ways(Exits atom) {
    std::size_t open = 0;
    for (std::uint32_t way = atom.begin; way < atom.end; ++way) {
      const SampleSet::Overlap share = share_of(ways_[way]);
      if (share == SampleSet::Overlap::All) return std::nullopt;
      open += static_cast<std::size_t>(share == SampleSet::Overlap::Some && refutation_of(ways_[way]) == nullptr);
    }
    return open;
  }

  // On success, any live specimens will do. On failure, `needed_` has the depths of the literals that it rests on.
  bool search(const ExitLists& atoms, Depth depth) {
    require_stack();
    store_.meter().spend(1 + atoms.size() / 2);
    ExitLists remaining;
    std::size_t narrowest = 0;
    std::size_t fewest = std::numeric_limits<std::size_t>::max();
    for (const Exits atom : atoms) {
      const std::optional<std::size_t> open = open_ways(atom);
      if (!open) continue;
      if (*open < fewest) {
        fewest = *open;
        narrowest = remaining.size();
      }
      remaining.push_back(atom);
      if (fewest == 0) break;
    }
    if (remaining.empty()) return true;
    const Exits atom = std::exchange(remaining[narrowest], remaining.back());
    remaining.pop_back();
    if (branch(atom, remaining, depth)) return true;
    for (std::uint32_t way = atom.begin; way < atom.end; ++way) {
      auto& refuted = fields_[ways_[way].field].refuted;
      if (!refuted.empty() && refuted.back().depth == depth) refuted.pop_back();
    }
    return false;
  }

  bool branch(Exits atom, const ExitLists& others, Depth depth) {
    const std::size_t before = conjectures_.size();
    Depths needed;
    // The open ways go first, because they may show that the atom does not matter.
    for (const SampleSet::Overlap share : {SampleSet::Overlap::Some, SampleSet::Overlap::None}) {
      for (std::uint32_t way = atom.begin; way < atom.end; ++way) {
        if (share_of(ways_[way]) != share) continue;
        if (const Refuted* refuted = refutation_of(ways_[way])) {
          // That branching keeps the reasons, as long as its depth is needed.
          needed.push_back(refuted->depth);
          continue;
        }
        const std::size_t before_way = conjectures_.size();
        if (take(ways_[way], others, depth)) return true;
        if (needed_.empty() || needed_.back() != depth) {
          conjectures_.erase(conjectures_.begin() + before, conjectures_.begin() + before_way);
          return false;
        }
        needed.insert(needed.end(), needed_.begin(), needed_.end() - 1);
        fields_[ways_[way].field].refuted.push_back({ways_[way].literal, depth});
      }
    }
    needed_ = sorted(std::move(needed));
    return false;
  }

  bool take(const Way& way, const ExitLists& others, Depth depth) {
    Column& field = fields_[way.field];
    SampleSet before = field.live;
    field.live.keep(*way.inside);
    field.literals.push_back(way.literal);
    field.depths.push_back(depth);
    if (field.live.empty()) {
      blame(field);
    } else if (search(others, depth + 1)) {
      return true;
    }
    field.literals.pop_back();
    field.depths.pop_back();
    field.live = std::move(before);
    return false;
  }

  void blame(const Column& field) {
    const Stock::Conjecture conjecture = field.stock->explain(field.literals);
    conjectures_.push_back(conjecture.type);
    needed_.clear();
    for (std::size_t i = 0; i < field.literals.size(); ++i) {
      if (field.depths[i] != 0 && std::ranges::binary_search(conjecture.literals, field.literals[i])) {
        needed_.push_back(field.depths[i]);
      }
    }
  }

  static Depths sorted(Depths depths) {
    std::ranges::sort(depths);
    depths.erase(std::ranges::unique(depths).begin(), depths.end());
    return depths;
  }

  HeldValues chosen() const {
    HeldValues values;
    for (const Column& field : fields_) values.push_back({field.label, (*field.stock)[field.live.first()]});
    std::ranges::sort(values, {}, &Held::place);
    return values;
  }

  Emptiness& emptiness_;
  Store& store_;
  const Box& box_;
  // Those of the box's cells come first.
  absl::InlinedVector<Column, 4> fields_;
  absl::flat_hash_map<LabelId, std::uint32_t> unlisted_;
  absl::InlinedVector<Way, 16> ways_;
  ExitLists atoms_;
  absl::InlinedVector<Type, 8> conjectures_;
  Depths needed_;
};

}  // namespace

std::optional<HeldValues> escape_by_specimens(Emptiness& emptiness, const Box& box, const Levels& atoms) {
  return SpecimenPhi(emptiness, box).run(atoms);
}

}  // namespace roworacle::optimized
