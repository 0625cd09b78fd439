#include "oracle/smt/circuit.h"

#include <algorithm>
#include <limits>

namespace roworacle::smt {

bool normalize(std::vector<Formula>& formulas) {
  std::ranges::sort(formulas);
  formulas.erase(std::unique(formulas.begin(), formulas.end()), formulas.end());
  return std::ranges::adjacent_find(formulas, {}, &Formula::node) == formulas.end();
}

Formula Circuit::input() {
  ends_.push_back(operands_.size());
  return {nodes() - 1, false};
}

std::vector<Formula> Circuit::ladder(std::size_t rungs) {
  std::vector<Formula> inputs(rungs);
  for (Formula& rung : inputs) rung = input();
  if (rungs > 1) ladders_.emplace_back(inputs.front().node(), inputs.back().node());
  return inputs;
}

Formula Circuit::all(std::vector<Formula> operands) {
  std::erase(operands, kTrue);
  if (operands.empty()) return kTrue;
  if (!normalize(operands) || operands.front() == kFalse) return kFalse;
  if (operands.size() == 1) return operands.front();
  operands_.insert(operands_.end(), operands.begin(), operands.end());
  ends_.push_back(operands_.size());
  return {nodes() - 1, false};
}

Formula Circuit::any(std::vector<Formula> operands) {
  for (Formula& operand : operands) operand = !operand;
  return !all(std::move(operands));
}

std::span<const Formula> Circuit::operands(std::uint32_t node) const {
  const std::size_t begin = node == 0 ? 0 : ends_[node - 1];
  return {operands_.data() + begin, ends_[node] - begin};
}

Assignment Circuit::essential_inputs(Formula goal, Assignment model) const {
  // A true conjunction rests on all its operands, and a false one on the false operand that costs the fewest true
  // inputs. Shared inputs count each time, so costs grow beyond any integer.
  std::vector<double> cost(nodes(), 0);
  std::vector<std::uint32_t> culprit(nodes(), 0);
  model[kTrue.node()] = true;
  for (std::uint32_t node = 1; node < nodes(); ++node) {
    double total = operands(node).empty() && model[node] ? 1 : 0;
    double cheapest = std::numeric_limits<double>::infinity();
    for (const Formula operand : operands(node)) {
      total += cost[operand.node()];
      if (holds(operand, model) || cost[operand.node()] > cheapest) continue;
      cheapest = cost[operand.node()];
      culprit[node] = operand.node();
    }
    if (!operands(node).empty()) model[node] = culprit[node] == 0;
    cost[node] = culprit[node] == 0 ? total : cheapest;
  }

  Assignment essential(nodes(), false);
  essential[goal.node()] = true;
  for (std::uint32_t node = goal.node(); node > 0; --node) {
    if (!essential[node]) continue;
    if (model[node]) {
      for (const Formula operand : operands(node)) essential[operand.node()] = true;
    } else {
      essential[culprit[node]] = true;
      essential[node] = false;
    }
  }
  essential[kTrue.node()] = true;
  return essential;
}

}  // namespace roworacle::smt
