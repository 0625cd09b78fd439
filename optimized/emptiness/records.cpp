#include "optimized/emptiness/records.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "optimized/emptiness/phi.h"

namespace roworacle::optimized {
namespace {

struct Escape {
  Level atom;
  SpareKey key;
};
using Escapes = absl::InlinedVector<Escape, 4>;

// On success the box has escaped all negated atoms but those returned, for each of which there is a spare key.
std::optional<Escapes> escape_by_fields(Emptiness& emptiness, RecordClause& clause) {
  if (clause.box.rest() == Rest::Closed) {
    return escape(emptiness, clause.box, clause.negated) ? std::optional(Escapes{}) : std::nullopt;
  }
  Escapes escapes;
  Levels others;
  for (const Level atom : clause.negated) {
    if (const std::optional<SpareKey> key =
            spare_key(emptiness, clause.box.rest(), emptiness.store().atom(atom).rest)) {
      escapes.push_back({atom, *key});
    } else {
      others.push_back(atom);
    }
  }
  return escape(emptiness, clause.box, std::move(others)) ? std::optional(std::move(escapes)) : std::nullopt;
}

LabelId spare_label(Store& store, Part part, const Box& box, const Escapes& escapes) {
  if (part == Part::Tuples) return position(box.cells().size());
  return first_spare_label(store, [&](LabelId label) {
    const auto lists_it = [&](const Escape& escape) {
      const RecordAtom atom = store.atom(escape.atom);
      return store.at(atom, label) != store.unlisted(atom.rest);
    };
    store.meter().spend();
    if (box.at(label) != store.unlisted(box.rest())) return false;
    store.meter().spend(escapes.size());
    return std::ranges::none_of(escapes, lists_it);
  });
}

// Spare labels go into the box, and the other keys are returned. An atom that is escaped anyway gets none.
std::vector<SpareKey> add_spare_keys(Store& store, Part part, Box& box, Escapes escapes) {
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
      box.narrow(spare_label(store, part, box, escapes), escape.key.values);
    } else {
      keyed.push_back(escape.key);
    }
  }
  return keyed;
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
  const Box::Mark mark = clause.box.mark();
  const bool found = escape_by_fields(emptiness, clause).has_value();
  clause.box.undo(mark);
  return found;
}

std::optional<ByRecord> find_record(Emptiness& emptiness, Part part, Edge diagram) {
  Store& store = emptiness.store();
  std::optional<ByRecord> found;
  any_record_clause(store, part, diagram, [&](RecordClause& clause) {
    std::optional<Escapes> escapes = escape_by_fields(emptiness, clause);
    if (!escapes) return false;
    std::vector<SpareKey> keyed = add_spare_keys(store, part, clause.box, std::move(*escapes));
    found = ByRecord{clause.box.cells(), clause.tagged, part, std::move(keyed)};
    return true;
  });
  return found;
}

}  // namespace roworacle::optimized
