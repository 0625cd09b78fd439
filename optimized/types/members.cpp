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

// The decisions on a long path, down through a leaf.
std::uint32_t height_of(const Store& store, Type member) {
  const std::uint32_t variables = store.height(member);
  while (!store.is_leaf(member)) {
    const Type high = store.high(member);
    const Type low = store.low(member);
    member = store.size_of(high) >= store.size_of(low) ? high : low;
  }
  const Parts parts = store.parts(member);
  std::uint32_t atoms = 0;
  for (const Part part : kParts) atoms = std::max(atoms, store.height(parts[part]));
  // Variables stand above the leaves, so even a constant under a variable doubles them.
  return variables == 0 ? atoms : 1 + variables + atoms;
}

// Whether the member holds whatever is in none of its atoms. The complement of an intersection of such members is a
// union that pivots and layers can take apart by its atoms.
bool only_excludes(const Store& store, Type member) {
  if (!store.is_leaf(member)) return false;
  const Parts parts = store.parts(member);
  return std::ranges::all_of(kParts, [&](Part part) {
    Edge edge = parts[part];
    if (store.is_leaf(edge)) return true;
    while (!store.is_leaf(edge)) edge = store.low(edge);
    return edge == kEverything;
  });
}

// Each variable stands at one level for all members, so many of them leave no order in which the diagram stays small.
bool have_many_row_variables(Store& store, absl::Span<const Type> members) {
  absl::flat_hash_set<Level> variables;
  return std::ranges::any_of(members, [&](Type member) {
    if (!store.is_leaf(member)) return false;
    for (const Diagrams::Listed& listed : store.list(store.parts(member).records)) {
      if (store.is_variable(store.level(listed.edge))) variables.insert(store.level(listed.edge));
    }
    return std::ssize(variables) > kFewCompoundMembers;
  });
}

std::optional<Type> meet_if_linear(Store& store, absl::Span<const Type> members) {
  std::uint64_t decisions = 0;
  for (const Type member : members) decisions += 1 + height_of(store, member);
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
    if (!store.is_leaf(member) || height_of(store, member) <= 1) continue;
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
  const auto is_compound = [&](Type member) { return height_of(store, member) > 1; };
  if (std::ssize(members) <= kFewCompoundMembers || std::ranges::count_if(members, is_compound) <= kFewCompoundMembers)
    return store.meet_all(members);
  // Members that share their atoms often cancel out, so a diagram gets the first try.
  if (junctions == Junctions::Forbidden) {
    const std::optional<Type> linear = meet_if_linear(store, members);
    return linear ? *linear : meet_with_twin_atoms(store, members);
  }
  const auto is_unindexed = [&](Type member) { return is_compound(member) && !only_excludes(store, member); };
  if (std::ranges::count_if(members, is_unindexed) > kFewCompoundMembers || have_many_row_variables(store, members))
    return junction_of(store, members);
  const std::optional<Type> linear = meet_if_linear(store, members);
  return linear ? *linear : junction_of(store, members);
}

}  // namespace roworacle::optimized
