#include "optimized/tallying/groups.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <numeric>

namespace roworacle::optimized {

std::vector<std::vector<Type>> independent_groups(const Unknowns& unknowns, std::span<const Type> constraints) {
  if (constraints.size() < 2) return {{constraints.begin(), constraints.end()}};
  // A forest of the constraints, in which each tree is a group and has its first constraint for root.
  std::vector<std::size_t> parents(constraints.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root_of = [&](std::size_t place) {
    while (parents[place] != place) place = parents[place] = parents[parents[place]];
    return place;
  };
  absl::flat_hash_map<Level, std::size_t> first_uses;
  for (std::size_t place = 0; place < constraints.size(); ++place) {
    for (const Level variable : unknowns.workspace().occurrences.in(constraints[place]).variables) {
      unknowns.workspace().meter.spend();
      if (!unknowns.flexible(variable)) continue;
      const auto [first, last] =
          std::minmax({root_of(first_uses.try_emplace(variable, place).first->second), root_of(place)});
      parents[last] = first;
    }
  }
  std::vector<std::vector<Type>> groups(constraints.size());
  for (std::size_t place = 0; place < constraints.size(); ++place) groups[root_of(place)].push_back(constraints[place]);
  std::erase(groups, std::vector<Type>{});
  return groups;
}

}  // namespace roworacle::optimized
