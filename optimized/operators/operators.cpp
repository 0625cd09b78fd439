#include "optimized/operators/operators.h"

#include <vector>

#include "optimized/operators/projection.h"

namespace roworacle::optimized {
namespace {

// No operator's result keeps the tags of the record or function that it looked into.
Parts untagged(Store& store, Type type) {
  return store.parts(store.forget(type, [](Level) { return true; }));
}

// The records of a type, if they all have `required` at the label and the type has nothing else.
std::optional<Edge> records_with(Emptiness& emptiness, Type type, LabelId label, Type required) {
  Store& store = emptiness.store();
  if (!emptiness.subtype(type, store.of_records(store.field(label, required)))) return std::nullopt;
  return untagged(store, type).records;
}

// A row variable that does not lack the label spoke of the old field, and says nothing of the new record.
std::optional<Type> overwrite(Emptiness& emptiness, Type type, LabelId label, Type required, Type value) {
  Store& store = emptiness.store();
  const std::optional<Edge> records = records_with(emptiness, type, label, required);
  if (!records) return std::nullopt;
  const Edge kept = store.forget(
      *records, [&](Level level) { return store.is_variable(level) && !store.info(level).lacks({label}); });
  const Type rest = project(emptiness, kept, label, Keep::Rest);
  return store.meet(rest, store.of_records(store.field(label, value)));
}

// One side of the pairs that the functions of a type may have, among the pairs of `wanted`. A pair can be added to a
// function without leaving a negated arrow, so in a clause that is not empty only the positive arrows matter.
std::optional<Type> project_pairs(Emptiness& emptiness, Type function, Edge wanted, LabelId side) {
  Store& store = emptiness.store();
  if (!emptiness.subtype(function, store.of_functions(kEverything))) return std::nullopt;
  std::vector<Type> pieces;
  for_each_clause(store, untagged(store, function).functions, [&](const Clause& clause) {
    const Edge arrows = store.all_of(clause.positive, true);
    if (emptiness.empty(store.of_functions(store.meet(arrows, store.all_of(clause.negative, false))))) return;
    pieces.push_back(project(emptiness, store.meet(wanted, store.all_of(clause.positive, false)), side, Keep::Field));
  });
  return store.join_all(absl::MakeSpan(pieces));
}

}  // namespace

std::optional<Type> select_field(Emptiness& emptiness, Type type, LabelId label) {
  Store& store = emptiness.store();
  const std::optional<Edge> records = records_with(emptiness, type, label, store.any());
  if (!records) return std::nullopt;
  const Type field = project(emptiness, *records, label, Keep::Field);
  return store.forget(field, [&](Level variable) { return store.info(variable).sort == Sort::Field; });
}

std::optional<Type> delete_field(Emptiness& emptiness, Type type, LabelId label) {
  return overwrite(emptiness, type, label, kEverything, emptiness.store().absent());
}

std::optional<Type> extend_record(Emptiness& emptiness, Type type, LabelId label, Type value) {
  return overwrite(emptiness, type, label, emptiness.store().absent(), value);
}

std::optional<Type> domain_of(Emptiness& emptiness, Type function) {
  Store& store = emptiness.store();
  const Edge errors = store.record({{kArgument, Link::to(store.any())}, {kResult, Link::to(store.absent())}}, false);
  const std::optional<Type> failing = project_pairs(emptiness, function, errors, kArgument);
  if (!failing) return std::nullopt;
  return store.minus(store.any(), *failing);
}

std::optional<Type> apply_function(Emptiness& emptiness, Type function, Type argument) {
  Store& store = emptiness.store();
  const std::optional<Type> results = project_pairs(emptiness, function, store.field(kArgument, argument), kResult);
  if (!results || !store.disjoint(*results, store.absent())) return std::nullopt;
  return results;
}

}  // namespace roworacle::optimized
