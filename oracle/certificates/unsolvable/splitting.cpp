#include "oracle/certificates/unsolvable/splitting.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

#include "reference/syntax/stack.h"

namespace roworacle::certificates {
namespace {

// It always splits towards the nearest breach, so a choice that is forced has a leaf for one of its branches.
class Splitter {
 public:
  Splitter(std::span<const Breach> breaches, std::span<const Gate> gates, const Choices& preferred, Budget& budget)
      : breaches_(breaches), gates_(gates), preferred_(preferred), budget_(budget), distances_(gates.size()) {}

  std::variant<Choices, Cases> run() {
    if (std::optional<Branch> branch = refute()) return std::move(branch->cases);
    return std::move(made_);
  }

 private:
  static constexpr std::uint64_t kImpossible = std::numeric_limits<std::uint32_t>::max();

  // About how many further choices make a gate true, or false. It is 0 only if the gate has that value already.
  struct Distance {
    std::uint64_t to_true = 0;
    std::uint64_t to_false = kImpossible;
  };

  struct Branch {
    Cases cases;
    // The choices above it on which it depends.
    absl::flat_hash_set<GateId> used;
  };

  // Nothing if all breaches can be avoided, and then the choices for that are left made.
  std::optional<Branch> refute() {
    require_stack();
    measure();
    const auto nearest =
        std::ranges::min_element(breaches_, {}, [&](const Breach& breach) { return distance_to(breach.wire); });
    if (nearest == breaches_.end() || distance_to(nearest->wire) == kImpossible) return std::nullopt;
    if (distance_to(nearest->wire) == 0) return Branch{{*nearest}, reasons_for(nearest->wire)};

    const auto [gate, harmful] = first_choice_towards(nearest->wire);
    const auto preference = preferred_.find(gate);
    const bool first_value = preference != preferred_.end() ? preference->second : !harmful;
    std::vector<Branch> branches;
    for (const bool value : {first_value, !first_value}) {
      made_[gate] = value;
      std::optional<Branch> branch = refute();
      if (!branch) return std::nullopt;
      made_.erase(gate);
      if (branch->used.erase(gate) == 0) return branch;
      branches.push_back(std::move(*branch));
    }
    if (!first_value) std::ranges::reverse(branches);
    return joined(gates_[gate].choice.value(), branches);
  }

  Branch joined(const Choice& choice, std::span<const Branch> branches) {
    Branch whole{.cases = {choice}};
    for (const Branch& branch : branches) {
      budget_.spend(branch.cases.size() + branch.used.size());
      whole.cases.insert(whole.cases.end(), branch.cases.begin(), branch.cases.end());
      whole.used.insert(branch.used.begin(), branch.used.end());
    }
    return whole;
  }

  std::uint64_t distance_to(Wire wire) const {
    return wire.positive ? distances_[wire.gate].to_true : distances_[wire.gate].to_false;
  }

  void measure() {
    constexpr std::size_t kGatesPerStep = 4;
    budget_.spend(1 + ((gates_.size() + breaches_.size()) / kGatesPerStep));
    for (GateId id = 1; id < gates_.size(); ++id) {
      const auto& [choice, left, right] = gates_[id];
      if (!choice) {
        const bool is_false = distance_to(left) == kImpossible || distance_to(right) == kImpossible;
        distances_[id] = {is_false ? kImpossible : std::min(distance_to(left) + distance_to(right), kImpossible - 1),
                          std::min(distance_to(!left), distance_to(!right))};
      } else if (const auto made = made_.find(id); made != made_.end()) {
        distances_[id] = made->second ? Distance{0, kImpossible} : Distance{kImpossible, 0};
      } else {
        distances_[id] = {1, 1};
      }
    }
  }

  Wire nearer_to_false(const Gate& gate) const {
    return distance_to(!gate.left) <= distance_to(!gate.right) ? gate.left : gate.right;
  }

  Wire first_choice_towards(Wire wire) const {
    while (!gates_[wire.gate].choice) {
      const Gate& gate = gates_[wire.gate];
      if (wire.positive) {
        wire = distance_to(gate.left) != 0 ? gate.left : gate.right;
      } else {
        wire = !nearer_to_false(gate);
      }
    }
    return wire;
  }

  absl::flat_hash_set<GateId> reasons_for(Wire wire) const {
    absl::flat_hash_set<GateId> reasons;
    absl::flat_hash_set<GateId> visited{kAlways.gate};
    std::vector<Wire> pending{wire};
    while (!pending.empty()) {
      const Wire next = pending.back();
      pending.pop_back();
      if (!visited.insert(next.gate).second) continue;
      const Gate& gate = gates_[next.gate];
      if (gate.choice) {
        reasons.insert(next.gate);
      } else if (next.positive) {
        pending.insert(pending.end(), {gate.left, gate.right});
      } else {
        pending.push_back(!nearer_to_false(gate));
      }
    }
    return reasons;
  }

  std::span<const Breach> breaches_;
  std::span<const Gate> gates_;
  const Choices& preferred_;
  Budget& budget_;
  std::vector<Distance> distances_;
  Choices made_;
};

}  // namespace

std::variant<Choices, Cases> avoid(std::span<const Breach> breaches, std::span<const Gate> gates,
                                   const Choices& preferred, Budget& budget) {
  return Splitter(breaches, gates, preferred, budget).run();
}

}  // namespace roworacle::certificates
