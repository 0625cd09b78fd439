#include "optimized/operators/operators.h"

#include <utility>
#include <vector>

#include "optimized/emptiness/records.h"
#include "optimized/operators/projection.h"
#include "optimized/types/arities.h"

namespace roworacle::optimized {
namespace {

// No operator's result keeps the tags of the element that it looked into.
Parts untagged(Store& store, Type type) {
  return store.parts(store.forget(type, [](Level) { return true; }));
}

// The records, tuples or cells of a type, if they all have `required` at the label and the type has nothing else.
std::optional<Edge> records_with(Emptiness& emptiness, Type type, LabelId label, Type required) {
  Store& store = emptiness.store();
  const Part part = part_with(label);
  if (!emptiness.subtype(type, store.of_part(part, store.field(label, required)))) return std::nullopt;
  return untagged(store, type)[part];
}

Type without_field_variables(Store& store, Type field) {
  return store.forget(field, [&](Level variable) { return store.info(variable).sort == Sort::Field; });
}

// The same diagram, with each slot that `move` keeps at the label that it leaves there, and with the `added` slots.
Edge with_moved_slots(Store& store, Edge tuples, absl::FunctionRef<bool(LabelId&)> move, const Slots& added) {
  return store.rebuild(tuples, [&](Level level, Edge high, Edge low) {
    const RecordAtom atom = store.atom(level);
    Slots slots = added;
    for (Slot slot : atom.slots) {
      if (move(slot.label)) slots.push_back(slot);
    }
    return store.blend(store.record(std::move(slots), atom.rest), high, low);
  });
}

// A row variable that does not lack the label spoke of the old field, and says nothing of the new record.
std::optional<Type> overwrite(Emptiness& emptiness, Type type, LabelId label, Type required, Type value) {
  Store& store = emptiness.store();
  const std::optional<Edge> records = records_with(emptiness, type, label, required);
  if (!records) return std::nullopt;
  const Edge kept = store.forget(
      *records, [&](Level level) { return store.is_variable(level) && !store.info(level).lacks({label}); });
  const Type rest = project(emptiness, Part::Records, kept, label, Keep::Rest);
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
    const Edge allowed = store.meet(wanted, store.all_of(clause.positive, false));
    pieces.push_back(project(emptiness, Part::Records, allowed, side, Keep::Field));
  });
  return store.join_all(absl::MakeSpan(pieces));
}

}  // namespace

std::optional<Type> select_field(Emptiness& emptiness, Type type, LabelId label) {
  Store& store = emptiness.store();
  const std::optional<Edge> records = records_with(emptiness, type, label, store.any());
  if (!records) return std::nullopt;
  const Part part = part_with(label);
  // A clause of tuples is cut at each length up to the last position that it lists.
  const Edge listing = part == Part::Tuples ? store.meet(*records, store.field(label, store.any())) : *records;
  return without_field_variables(store, project(emptiness, part, listing, label, Keep::Field));
}

std::optional<Type> delete_field(Emptiness& emptiness, Type type, LabelId label) {
  return overwrite(emptiness, type, label, kEverything, emptiness.store().absent());
}

std::optional<Type> extend_record(Emptiness& emptiness, Type type, LabelId label, Type value) {
  return overwrite(emptiness, type, label, emptiness.store().absent(), value);
}

std::optional<Type> put_field(Emptiness& emptiness, Type type, LabelId label, Type value) {
  return overwrite(emptiness, type, label, kEverything, value);
}

// A record stays in its clause when it gets one more key that nobody lists. So any value of the rest occurs there.
std::optional<Type> lookup_domain(Emptiness& emptiness, Type type, KeyDomain domain) {
  Store& store = emptiness.store();
  if (!emptiness.subtype(type, store.top(Sort::Row))) return std::nullopt;
  std::vector<Type> pieces;
  any_record_clause(store, Part::Records, untagged(store, type).records, [&](RecordClause& clause) {
    if (!is_inhabited(emptiness, clause)) return false;
    pieces.push_back(store.unlisted(clause.box.rest(), class_of(domain)));
    if (domain != KeyDomain::Atom) return false;
    for (const auto [label, field] : clause.box.cells()) {
      pieces.push_back(clause.negated.empty() ? field : project(emptiness, clause, label, Keep::Field));
    }
    return false;
  });
  return without_field_variables(store, store.meet(store.join_all(absl::MakeSpan(pieces)), store.any()));
}

std::optional<Type> insert_component(Emptiness& emptiness, Type type, std::size_t index, Type value) {
  Store& store = emptiness.store();
  const LabelId label = position(index);
  const std::optional<Edge> tuples = index == 0 ? records_with(emptiness, type, label, kEverything)
                                                : records_with(emptiness, type, label - 1, store.any());
  if (!tuples) return std::nullopt;
  const auto move_up = [&](LabelId& moved) {
    if (moved >= label) ++moved;
    return true;
  };
  const Edge around = with_moved_slots(store, *tuples, move_up, {{label, Link::to(store.any())}});
  return store.of_part(Part::Tuples, store.meet(around, store.field(label, value)));
}

// The projection is that of records, with gaps. Where what comes before the component is defined, a gap stays a gap.
std::optional<Type> remove_component(Emptiness& emptiness, Type type, std::size_t index) {
  Store& store = emptiness.store();
  const LabelId label = position(index);
  const std::optional<Edge> tuples = records_with(emptiness, type, label, store.any());
  if (!tuples) return std::nullopt;
  const Edge defined = store.meet(*tuples, store.field(label, store.any()));
  const Edge others = store.parts(project(emptiness, Part::Records, defined, label, Keep::Rest)).records;
  const auto move_down = [&](LabelId& moved) {
    if (moved == label) return false;
    if (moved > label) --moved;
    return true;
  };
  const Edge shorter = with_moved_slots(store, others, move_down, {});
  return store.of_part(Part::Tuples, index == 0 ? shorter : store.meet(shorter, store.field(label - 1, store.any())));
}

std::optional<Type> domain_of(Emptiness& emptiness, Type function) {
  Store& store = emptiness.store();
  const Edge errors = store.record({{kArgument, Link::to(store.any())}, {kResult, Link::to(store.absent())}});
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

std::optional<Type> apply_to_all(Emptiness& emptiness, Type function, absl::Span<const Type> arguments) {
  if (arguments.size() == 1) return apply_function(emptiness, function, arguments.front());
  Store& store = emptiness.store();
  const Type all = store.of_part(Part::Arities, with_arity(store, arguments.size(), kEverything));
  if (!emptiness.subtype(function, all)) return std::nullopt;
  std::vector<Link> components;
  for (const Type argument : arguments) components.push_back(Link::to(argument));
  const Type body = store.of_functions(body_of(store, untagged(store, function).arities, arguments.size()));
  return apply_function(emptiness, body, store.of_part(Part::Tuples, store.tuple(components, Rest::Closed)));
}

}  // namespace roworacle::optimized
