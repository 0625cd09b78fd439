#include "oracle/smt/clauses.h"

#include <array>
#include <utility>

namespace roworacle::smt {
namespace {

class Translation {
 public:
  explicit Translation(const Circuit& circuit)
      : circuit_(circuit), uses_(circuit.nodes(), 0), named_(circuit.nodes(), {false, false}) {}

  std::vector<Clause> run(Formula goal) && {
    if (goal == kTrue) return {};
    if (goal == kFalse) return {Clause{}};
    count_uses(goal);
    require(goal, kTrue);
    while (!undefined_.empty()) {
      const Formula name = undefined_.back();
      undefined_.pop_back();
      require(name, name);
    }
    order_ladders();
    return std::move(clauses_);
  }

 private:
  void count_uses(Formula goal) {
    uses_[goal.node()] = 1;
    for (std::uint32_t node = goal.node(); node > 0; --node) {
      if (uses_[node] == 0) continue;
      for (const Formula operand : circuit_.operands(node)) ++uses_[operand.node()];
    }
  }

  bool is_input(Formula formula) const { return circuit_.operands(formula.node()).empty(); }
  bool can_inline(Formula formula) const { return !is_input(formula) && uses_[formula.node()] == 1; }

  // The operands of a conjunction, or those of a disjunction, through nested ones that nothing else uses.
  std::vector<Formula> flattened(Formula formula) const {
    std::vector<Formula> parts;
    absl::InlinedVector<std::uint32_t, 8> pending{formula.node()};
    while (!pending.empty()) {
      const std::uint32_t node = pending.back();
      pending.pop_back();
      for (const Formula operand : circuit_.operands(node)) {
        if (!operand.negated() && can_inline(operand)) {
          pending.push_back(operand.node());
        } else {
          parts.push_back(formula.negated() ? !operand : operand);
        }
      }
    }
    return parts;
  }

  void require(Formula formula, Formula condition) {
    if (is_input(formula)) return add({formula}, condition);
    if (formula.negated()) return add(flattened(formula), condition);
    for (const Formula part : flattened(formula))
      add(can_inline(part) ? flattened(part) : std::vector{part}, condition);
  }

  void add(std::vector<Formula> alternatives, Formula condition) {
    for (const Formula alternative : alternatives) {
      if (is_input(alternative)) continue;
      if (!std::exchange(named_[alternative.node()][alternative.negated() ? 1 : 0], true)) {
        undefined_.push_back(alternative);
      }
    }
    if (condition != kTrue) alternatives.push_back(!condition);
    if (normalize(alternatives)) clauses_.emplace_back(alternatives.begin(), alternatives.end());
  }

  // A rung that the goal does not use is stepped over.
  void order_ladders() {
    for (const auto& [first, last] : circuit_.ladders()) {
      std::uint32_t below = 0;
      for (std::uint32_t rung = first; rung <= last; ++rung) {
        if (uses_[rung] == 0) continue;
        if (below != 0) clauses_.push_back({Formula(below, false), Formula(rung, true)});
        below = rung;
      }
    }
  }

  const Circuit& circuit_;
  std::vector<std::uint32_t> uses_;
  // Whether a clause mentions the node, and whether one mentions its negation.
  std::vector<std::array<bool, 2>> named_;
  std::vector<Formula> undefined_;
  std::vector<Clause> clauses_;
};

}  // namespace

std::vector<Clause> clauses_of(const Circuit& circuit, Formula goal) { return Translation(circuit).run(goal); }

}  // namespace roworacle::smt
