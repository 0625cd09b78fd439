// The top position has one test, to be in `left \ right`. A witness passes it, and then matches every other element,
// which ends the enumeration. Any other specimen there matches each partial element that can no longer be a witness.
#include "reference/enumeration/pruned.h"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <stdexcept>
#include <vector>

#include "reference/enumeration/groups.h"
#include "reference/enumeration/rounds.h"
#include "reference/enumeration/trim.h"
#include "reference/membership.h"

namespace roworacle::reference {
namespace {

// Keeps in `covered` the depth up to which there is no witness.
ElementPtr enumerate(const std::vector<Term>& members, Term right, const Kind& kind, Budget& budget,
                     std::optional<int>& covered) {
  const Node left{Union{members}, kind.sort};
  const Node goal{Difference{members.size() == 1 ? members.front() : &left, {right}}, kind.sort};
  Rounds rounds(std::array{Test{&goal, true}}, kind, budget);
  while (!rounds.top().has_perfect_specimen()) {
    if (rounds.finished()) return nullptr;
    // No row has depth 0.
    if (kind.sort != Sort::Row || rounds.top().depth > 0) covered = rounds.top().depth;
    rounds.run_round();
  }
  return rounds.top().kept.front().element;
}

ElementPtr enumerate(const Inclusion& inclusion, Budget& budget, std::optional<int>& covered) {
  const Kind kind = kind_of(inclusion.left, inclusion.right);
  const std::vector<std::vector<Term>> groups = groups_of(inclusion, budget);
  for (const std::vector<Term>& group : groups) {
    // No depth is covered while a group is still to come.
    std::optional<int> of_this_group;
    const ElementPtr witness =
        enumerate(group, inclusion.right, kind, budget, &group == &groups.back() ? covered : of_this_group);
    if (witness == nullptr) continue;
    if (!refutes(*witness, inclusion, budget)) throw std::logic_error("membership rejects the enumeration's witness");
    return trim(witness, inclusion, budget);
  }
  return nullptr;
}

}  // namespace

Search find_counterexample(const Inclusion& inclusion, Budget& budget) {
  std::optional<int> covered;
  try {
    const ElementPtr witness = enumerate(inclusion, budget, covered);
    return {witness != nullptr ? Search::Outcome::Found : Search::Outcome::Exhausted, witness, {}};
  } catch (const OutOfBudget& reason) {
    if (!covered) return {Search::Outcome::Unknown, nullptr, reason.what()};
    return {Search::Outcome::Bounded, nullptr, fmt::format("depth {}, then {}", *covered, reason.what())};
  }
}

ElementPtr find_witness(const Inclusion& inclusion, Budget& budget) {
  std::optional<int> covered;
  return enumerate(inclusion, budget, covered);
}

}  // namespace roworacle::reference
