#include "reference/syntax/unfolding.h"

#include <absl/container/flat_hash_set.h>

#include <utility>
#include <vector>

#include "reference/syntax/traversal.h"

namespace roworacle {

bool unfold_alike(Term left, Term right) {
  Terms outlines;
  absl::flat_hash_set<std::pair<Term, Term>> assumed;
  std::vector<std::pair<Term, Term>> pending{{left, right}};
  while (!pending.empty()) {
    const Term one = unfolded(pending.back().first);
    const Term other = unfolded(pending.back().second);
    pending.pop_back();
    if (!assumed.emplace(one, other).second) continue;
    const Operands these = operands(one);
    const Operands those = operands(other);
    if (these.size() != those.size()) return false;
    const Operands holes(these.size(), outlines.none());
    if (with_operands(outlines, one, holes) != with_operands(outlines, other, holes)) return false;
    for (std::size_t i = 0; i < these.size(); ++i) pending.emplace_back(these[i], those[i]);
  }
  return true;
}

}  // namespace roworacle
