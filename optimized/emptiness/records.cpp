#include "optimized/emptiness/records.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "optimized/emptiness/phi.h"
#include "optimized/emptiness/pivot.h"
#include "optimized/emptiness/recursion/specimen_phi.h"

namespace roworacle::optimized {
namespace {

struct Escape {
  Level atom;
  SpareKey key;
};
using Escapes = absl::InlinedVector<Escape, 4>;

bool is_recursive(const Store& store, const RecordClause& clause) {
  store.meter().spend((clause.box.cells().size() + clause.negated.size()) / 16);
  return std::ranges::any_of(clause.negated, [&](Level atom) { return store.is_recursive(atom); }) ||
         std::ranges::any_of(clause.box.cells(), [&](const Cell& cell) { return store.is_recursive(cell.type); }) ||
         store.is_recursive(clause.box.rest());
}

// Returns the negated atoms that must be escaped by a field. A spare key escapes each of the others.
Levels sort_out(Emptiness& emptiness, const RecordClause& clause, Escapes& escapes) {
  if (clause.box.rest() == Rest::Closed) return clause.negated;
  Levels others;
  for (const Level atom : clause.negated) {
    if (const std::optional<SpareKey> key =
            spare_key(emptiness, clause.box.rest(), emptiness.store().atom(atom).rest)) {
      escapes.push_back({atom, *key});
    } else {
      others.push_back(atom);
    }
  }
  return others;
}

LabelId spare_label(Store& store, Part part, const Box& box, const Escapes& escapes, const HeldValues& chosen) {
  if (part == Part::Tuples) return position(box.cells().size());
  return first_spare_label(store, [&](LabelId label) {
    const auto lists_it = [&](const Escape& escape) {
      const RecordAtom atom = store.atom(escape.atom);
      return store.at(atom, label) != store.unlisted(atom.rest);
    };
    store.meter().spend();
    if (box.at(label) != store.unlisted(box.rest()) || std::ranges::binary_search(chosen, label, {}, &Held::place))
      return false;
    store.meter().spend(escapes.size());
    return std::ranges::none_of(escapes, lists_it);
  });
}

// Spare labels go into the box, and the other keys are returned. An atom that is escaped anyway gets none.
std::vector<SpareKey> add_spare_keys(Store& store, Part part, Box& box, Escapes escapes, const HeldValues& chosen) {
  const auto is_escaped = [&](const Escape& escape) { return box.visibly_disjoint(store.atom(escape.atom)); };
  escapes.erase(std::ranges::remove_if(escapes, is_escaped).begin(), escapes.end());
  std::vector<SpareKey> keyed;
  for (const Escape& escape : escapes) {
    const auto breaks_it = [&](const SpareKey& key) {
      return store.disjoint(key.values, store.unlisted(store.atom(escape.atom).rest, key.keys));
    };
    store.meter().spend(keyed.size());
    if (is_escaped(escape) || std::ranges::any_of(keyed, breaks_it)) continue;
    if (escape.key.keys == kLabels) {
      box.narrow(spare_label(store, part, box, escapes, chosen), escape.key.values);
    } else {
      keyed.push_back(escape.key);
    }
  }
  return keyed;
}

// The cells for which no value has been chosen are known to be inhabited.
const Specimen* assemble(Emptiness& emptiness, Part part, RecordClause& clause, Escapes escapes, HeldValues fields) {
  HeldValues keyed;
  for (const auto [keys, values] : add_spare_keys(emptiness.store(), part, clause.box, std::move(escapes), fields)) {
    keyed.push_back({static_cast<LabelId>(keys), emptiness.found_in(values)});
  }
  const std::size_t chosen = fields.size();
  for (const auto [label, type] : clause.box.cells()) {
    if (!std::ranges::binary_search(absl::MakeSpan(fields).first(chosen), label, {}, &Held::place))
      fields.push_back({label, emptiness.find(type)});
  }
  if (chosen != 0) std::ranges::sort(fields, {}, &Held::place);
  fields.erase(std::ranges::remove(fields, emptiness.specimens().absent(), &Held::value).begin(), fields.end());
  return emptiness.specimens().compound(part, fields, keyed, clause.tagged);
}

const Specimen* find_in_finite(Emptiness& emptiness, Part part, RecordClause& clause) {
  Escapes escapes;
  if (!escape(emptiness, clause.box, sort_out(emptiness, clause, escapes))) return nullptr;
  return assemble(emptiness, part, clause, std::move(escapes), {});
}

// Whether no recursive field can tell a record of the box from one of the atoms.
bool differ_in_finite_fields_only(Store& store, const Box& box, const Levels& atoms) {
  store.meter().spend(atoms.size());
  return std::ranges::none_of(atoms, [&](Level atom) {
    return box.any_field(store.atom(atom), [&](LabelId, Type mine, Type theirs) {
      return (store.is_recursive(mine) || store.is_recursive(theirs)) && !store.plainly_implies(mine, theirs);
    });
  });
}

const Specimen* find_in_piece(Emptiness& emptiness, Part part, RecordClause& piece) {
  // The plain Φ is the better solver of a hard constraint problem.
  if (piece.negated.size() >= kAtomsWorthAPivot &&
      differ_in_finite_fields_only(emptiness.store(), piece.box, piece.negated))
    return find_in_finite(emptiness, part, piece);
  Escapes escapes;
  std::optional<HeldValues> fields = escape_by_specimens(emptiness, piece.box, sort_out(emptiness, piece, escapes));
  return fields ? assemble(emptiness, part, piece, std::move(escapes), std::move(*fields)) : nullptr;
}

// Each piece waits on its own, so an assumption that falls does not have a whole union searched again.
const Specimen* find_in_recursive(Emptiness& emptiness, Part part, const RecordClause& clause) {
  Store& store = emptiness.store();
  const Specimen* found = nullptr;
  const auto look_in = [&](RecordClause& piece) {
    found = emptiness.search([&] { return find_in_piece(emptiness, part, piece); },
                             [&] {
                               return [&emptiness, part, kept = std::move(piece)]() mutable {
                                 return find_in_piece(emptiness, part, kept);
                               };
                             });
    return found != nullptr;
  };
  any_piece(store, clause, [](LabelId) { return true; }, look_in);
  return found;
}

}  // namespace

LabelId first_spare_label(Store& store, absl::FunctionRef<bool(LabelId)> is_spare) {
  for (std::size_t attempt = 0;; ++attempt) {
    const LabelId label = store.labels().number(attempt == 0 ? "z" : "z" + std::to_string(attempt));
    if (is_spare(label)) return label;
  }
}

std::optional<SpareKey> spare_key(Emptiness& emptiness, Rest mine, Rest theirs) {
  Store& store = emptiness.store();
  if (store.rest_implies(mine, theirs)) return std::nullopt;
  for (KeyClass keys = kLabels; keys <= kOtherKeys; ++keys) {
    const Type values = store.minus(store.unlisted(mine, keys), store.unlisted(theirs, keys));
    if (emptiness.inhabited(values)) return SpareKey{keys, values};
  }
  return std::nullopt;
}

bool is_inhabited(Emptiness& emptiness, RecordClause& clause) {
  Store& store = emptiness.store();
  if (is_recursive(store, clause)) return emptiness.inhabited(store.of_records(diagram_of(store, clause)));
  const Box::Mark mark = clause.box.mark();
  Escapes escapes;
  const bool found = escape(emptiness, clause.box, sort_out(emptiness, clause, escapes));
  clause.box.undo(mark);
  return found;
}

const Specimen* find_record(Emptiness& emptiness, Part part, Edge diagram) {
  Store& store = emptiness.store();
  const bool may_recur = store.is_recursive(diagram);
  const Specimen* found = nullptr;
  any_record_clause(store, part, diagram, [&](RecordClause& clause) {
    found = may_recur && is_recursive(store, clause) ? find_in_recursive(emptiness, part, clause)
                                                     : find_in_finite(emptiness, part, clause);
    return found != nullptr;
  });
  return found;
}

}  // namespace roworacle::optimized
