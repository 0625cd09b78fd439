#include "optimized/types/members.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <vector>

namespace roworacle::optimized {
namespace {

// Up to this many compound members, the worst order of decisions costs little.
constexpr std::ptrdiff_t kFewCompoundMembers = 8;
// What each decision of a large union may cost, in each round of pairing up its members.
constexpr std::uint64_t kStepsPerDecision = 2;

// Whether `test` holds of the diagram of some part of some leaf.
bool any_part(Store& store, Type member, absl::FunctionRef<bool(Edge)> test) {
  const auto in_leaf = [&](Type leaf) {
    const Parts parts = store.parts(leaf);
    return std::ranges::any_of(kParts, [&](Part part) { return !store.is_leaf(parts[part]) && test(parts[part]); });
  };
  if (store.is_leaf(member)) return in_leaf(member);
  return std::ranges::any_of(store.list(member), [&](const Diagrams::Listed& listed) {
    return store.is_leaf(listed.edge) && in_leaf(listed.edge);
  });
}

std::uint32_t atoms_on_a_path(Store& store, Type member) {
  std::uint32_t atoms = 0;
  any_part(store, member, [&](Edge diagram) {
    atoms = std::max(atoms, store.height(diagram));
    return false;
  });
  return atoms;
}

// Whether the member holds only what is in one of its atoms.
bool demands_an_atom(Store& store, Type member) {
  return any_part(store, member, [&](Edge edge) {
    while (!store.is_leaf(edge)) edge = store.low(edge);
    return edge == kNothing;
  });
}

// Whether all that is outside the member is in several atoms at once.
bool forbids_atoms_together(Store& store, Type member) {
  return any_part(store, ~member, [&](Edge edge) {
    std::size_t atoms = 0;
    for (; !store.is_leaf(edge) && store.low(edge) == kNothing; edge = store.high(edge)) {
      atoms += static_cast<std::size_t>(!store.is_variable(store.level(edge)));
    }
    return atoms > 1;
  });
}

// Each variable stands at one level for all members, so many of them leave no order in which the diagram stays small.
bool have_many_variables(Store& store, absl::Span<const Type> members) {
  absl::flat_hash_set<Level> variables;
  const auto reaches_many = [&](Edge diagram) {
    if (store.height(diagram) == 1 && !store.is_variable(store.level(diagram))) return false;
    for (const Diagrams::Listed& listed : store.list(diagram)) {
      const Level level = store.level(listed.edge);
      if (store.is_variable(level) || store.is_junction(level)) variables.insert(level);
    }
    return std::ssize(variables) > kFewCompoundMembers;
  };
  return std::ranges::any_of(members, [&](Type member) {
    return (!store.is_leaf(member) && reaches_many(member)) || any_part(store, member, reaches_many);
  });
}

std::optional<Type> meet_if_linear(Store& store, absl::Span<const Type> members) {
  std::uint64_t decisions = 0;
  for (const Type member : members) decisions += 1 + store.height(member) + atoms_on_a_path(store, member);
  std::vector<Type> operands(members.begin(), members.end());
  std::optional<Type> result;
  store.meter().attempt(kStepsPerDecision * decisions * std::bit_width(members.size()),
                        [&] { result = store.meet_all(absl::MakeSpan(operands)); });
  return result;
}

// The same diagram on new levels, next to each other.
Edge with_twin_atoms(Store& store, Edge diagram) {
  absl::flat_hash_map<Level, Level> twins;
  return store.rebuild(diagram, [&](Level level, Edge high, Edge low) {
    if (store.is_variable(level)) return store.choose(level, high, low);
    Level& twin = twins[level];
    if (twin == kLeaf) twin = store.twin(level);
    return store.choose(twin, high, low);
  });
}

// The diagram of `a1 \ b1 | a2 \ b2 | ...` is linear when each member's atoms are neighbours in the order, and
// exponential when all the a's come before all the b's, as they do once `a1 | a2 | ...` has been seen.
Type meet_with_twin_atoms(Store& store, absl::Span<Type> members) {
  for (Type& member : members) {
    if (!store.is_leaf(member) || atoms_on_a_path(store, member) <= 1) continue;
    Parts parts = store.parts(member);
    for (const Part part : kParts) parts[part] = with_twin_atoms(store, parts[part]);
    member = store.leaf(parts);
  }
  return store.meet_all(members);
}

// Whether a field may be absent must show in its diagram, so that is kept out of the junction where the members agree.
Type junction_of(Store& store, absl::Span<const Type> members) {
  const Type junction = store.literal(store.junction(members));
  if (std::ranges::any_of(members, [&](Type member) { return store.disjoint(member, store.absent()); }))
    return store.minus(junction, store.absent());
  if (std::ranges::all_of(members, [&](Type member) { return store.implies(store.absent(), member); }))
    return store.join(junction, store.absent());
  return junction;
}

}  // namespace

Type meet_of_members(Store& store, absl::Span<Type> members, Junctions junctions) {
  if (std::ssize(members) <= kFewCompoundMembers) return store.meet_all(members);
  const bool may_defer = junctions == Junctions::Allowed;
  if (may_defer && have_many_variables(store, members)) return junction_of(store, members);

  const auto is_compound = [&](Type member) { return atoms_on_a_path(store, member) > 1; };
  if (std::ranges::count_if(members, is_compound) <= kFewCompoundMembers) return store.meet_all(members);
  // Without guards, the complement is a union of members with one positive atom each, which pivots can take apart.
  const auto is_guard = [&](Type member) {
    return is_compound(member) && (demands_an_atom(store, member) || forbids_atoms_together(store, member));
  };
  if (may_defer && std::ranges::count_if(members, is_guard) > kFewCompoundMembers) return junction_of(store, members);

  // Members that share their atoms often cancel out, so a diagram gets the first try.
  if (const std::optional<Type> linear = meet_if_linear(store, members)) return *linear;
  return may_defer ? junction_of(store, members) : meet_with_twin_atoms(store, members);
}

}  // namespace roworacle::optimized
