#include "optimized/emptiness/records.h"

#include <algorithm>
#include <string>

#include "optimized/emptiness/phi.h"
#include "optimized/emptiness/record_clauses.h"

namespace roworacle::optimized {
namespace {

// A label for escaping the closed atoms that Φ was not given, unless the box has escaped them anyway.
std::optional<LabelId> spare_label(Store& store, const RecordClause& clause) {
  if (clause.box.closed()) return std::nullopt;
  Levels closed;
  for (const Level level : clause.negated) {
    if (store.atom(level).closed && !clause.box.visibly_disjoint(store.atom(level))) closed.push_back(level);
  }
  if (closed.empty()) return std::nullopt;
  return first_spare_label(store, [&](LabelId label) {
    const auto lists_it = [&](Level level) { return store.at(store.atom(level), label) != store.absent(); };
    store.meter().spend(closed.size());
    return clause.box.at(label) == kEverything && std::ranges::none_of(closed, lists_it);
  });
}

}  // namespace

LabelId first_spare_label(Store& store, absl::FunctionRef<bool(LabelId)> is_spare) {
  for (std::size_t attempt = 0;; ++attempt) {
    const LabelId label = store.labels().number(attempt == 0 ? "z" : "z" + std::to_string(attempt));
    if (is_spare(label)) return label;
  }
}

std::optional<ByRecord> find_record(Emptiness& emptiness, Edge records) {
  Store& store = emptiness.store();
  std::optional<ByRecord> found;
  any_record_clause(store, records, [&](RecordClause& clause) {
    if (!escape(emptiness, clause.box, clause.comparable(store))) return false;
    if (const std::optional<LabelId> spare = spare_label(store, clause)) clause.box.narrow(*spare, store.any());
    found = ByRecord{clause.box.cells(), clause.tagged};
    return true;
  });
  return found;
}

}  // namespace roworacle::optimized
