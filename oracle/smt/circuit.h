// Propositional formulas with sharing. The encoding is written against this small layer, and Z3 stays behind it.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace roworacle::smt {

// A node of a circuit, or its negation.
class Formula {
 public:
  constexpr Formula() = default;
  constexpr Formula(std::uint32_t node, bool negated) : code_(2 * node + (negated ? 1 : 0)) {}

  constexpr std::uint32_t node() const { return code_ / 2; }
  constexpr bool negated() const { return code_ % 2 == 1; }
  constexpr Formula operator!() const { return {node(), !negated()}; }
  // A formula sorts next to its negation.
  auto operator<=>(const Formula&) const = default;

  template <typename State>
  friend State AbslHashValue(State state, Formula formula) {
    return State::combine(std::move(state), formula.code_);
  }

 private:
  std::uint32_t code_ = 0;
};

// Node 0 is the conjunction of nothing.
inline constexpr Formula kTrue{0, false};
inline constexpr Formula kFalse = !kTrue;

// A truth value for each node of a circuit.
using Assignment = std::vector<bool>;

inline bool holds(Formula formula, const Assignment& assignment) {
  return assignment[formula.node()] != formula.negated();
}

// Sorts and drops duplicates. False when a formula stands beside its negation.
bool normalize(std::vector<Formula>& formulas);

// Each node is an input, or a conjunction of earlier nodes. Constants are folded.
class Circuit {
 public:
  Formula input();
  // Inputs of which each implies the one before it: a number up to `rungs`, in unary.
  std::vector<Formula> ladder(std::size_t rungs);

  Formula all(std::vector<Formula> operands);
  Formula any(std::vector<Formula> operands);

  std::uint32_t nodes() const { return static_cast<std::uint32_t>(ends_.size()); }
  // Nodes and edges.
  std::size_t size() const { return ends_.size() + operands_.size(); }
  // None for an input.
  std::span<const Formula> operands(std::uint32_t node) const;
  // The first and the last node of each ladder.
  const std::vector<std::pair<std::uint32_t, std::uint32_t>>& ladders() const { return ladders_; }

  // The true inputs that `goal` rests on in a model of it. The goal holds whichever of the model's other inputs are
  // made false, and an input that is false adds nothing to an element: this is what makes witnesses small.
  Assignment essential_inputs(Formula goal, Assignment model) const;

 private:
  std::vector<Formula> operands_;
  // Where the operands of each node end.
  std::vector<std::size_t> ends_{0};
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ladders_;
};

}  // namespace roworacle::smt
