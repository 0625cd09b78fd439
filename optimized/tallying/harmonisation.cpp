#include "optimized/tallying/harmonisation.h"

#include <algorithm>
#include <iterator>

namespace roworacle::optimized {
namespace {

Levels flexible_rows(const Unknowns& unknowns, Type records) {
  Store& store = unknowns.workspace().store;
  Levels rows;
  for (const Diagrams::Listed& listed : store.list(store.parts(records).records)) {
    const Level level = store.level(listed.edge);
    if (level == kLeaf || !store.is_variable(level) || !unknowns.flexible(level)) continue;
    if (std::ranges::find(rows, level) == rows.end()) rows.push_back(level);
  }
  return rows;
}

LabelIds lacked_by_any(const Store& store, const Levels& rows) {
  LabelIds all;
  for (const Level row : rows) {
    LabelIds wider;
    std::ranges::set_union(all, store.info(row).lacked, std::back_inserter(wider));
    all = std::move(wider);
  }
  return all;
}

}  // namespace

Levels tangled_variables(const Unknowns& unknowns, const ConstraintSet& set) {
  const Store& store = unknowns.workspace().store;
  Levels rows = flexible_rows(unknowns, set.tangled);
  const LabelIds labels = lacked_by_any(store, rows);
  const auto whole = std::ranges::remove_if(rows, [&](Level row) { return store.info(row).lacks(labels); });
  rows.erase(whole.begin(), whole.end());
  std::ranges::sort(rows, [&](Level a, Level b) { return unknowns.precedes(a, b); });
  return rows;
}

Harmonised harmonise(Unknowns& unknowns, const ConstraintSet& set, Level variable) {
  Store& store = unknowns.workspace().store;
  const VariableInfo& info = store.info(variable);
  const LabelIds labels = lacked_by_any(store, flexible_rows(unknowns, set.tangled));
  Slots fields;
  for (const LabelId label : labels) {
    if (info.lacks({label})) continue;
    fields.push_back({label, Link::to(store.of_variable(unknowns.fresh({Sort::Field, info.name, {}})))});
  }
  const Edge tail = store.literal(unknowns.fresh({Sort::Row, info.name, labels}));
  const Assignment split{variable, store.of_records(store.meet(tail, store.record(std::move(fields))))};

  std::vector<Type> constraints{set.tangled};
  for (const Bound& bound : set.bounds) {
    constraints.push_back(store.minus(bound.lower, store.of_variable(bound.variable)));
    constraints.push_back(store.minus(store.of_variable(bound.variable), bound.upper));
  }
  Substituter substituter(unknowns.workspace(), {split});
  for (Type& constraint : constraints) constraint = substituter.apply(constraint);
  return {split, std::move(constraints)};
}

}  // namespace roworacle::optimized
