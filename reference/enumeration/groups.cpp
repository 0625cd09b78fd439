// A search puts each specimen to each member of a union, which costs the square of its width. But an element of a union
// is in one of its members, so they can be searched a few at a time, and one that the right side also lists not at all.
#include "reference/enumeration/groups.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <span>

#include "reference/syntax/traversal.h"

namespace roworacle::reference {

std::vector<std::vector<Term>> groups_of(const Inclusion& inclusion, Budget& budget) {
  constexpr std::size_t kWide = 64;
  const auto* left = inclusion.left->as<Union>();
  if (left == nullptr || left->members.size() <= kWide) return {{inclusion.left}};

  absl::flat_hash_set<Term> on_the_right{inclusion.right};
  if (const auto* right = inclusion.right->as<Union>())
    on_the_right.insert(right->members.begin(), right->members.end());
  // Each group reads the right side again, which must not cost more than the group itself.
  const std::size_t size = std::max(kWide, subterms(std::span(&inclusion.right, 1)).size());
  budget.spend(size + left->members.size());

  std::vector<std::vector<Term>> groups;
  for (const Term member : left->members) {
    if (on_the_right.contains(member)) continue;
    if (groups.empty() || groups.back().size() == size) groups.emplace_back();
    groups.back().push_back(member);
  }
  return groups;
}

}  // namespace roworacle::reference
