#include "oracle/smt/induction/batch.h"

#include <algorithm>
#include <utility>

namespace roworacle::smt {
namespace {

// The solver is at its cheapest up to about here.
constexpr std::size_t kClausesOfABatch = 399;

// Numbers the nodes from 1, in order of first mention. Returns the next number.
std::uint32_t renumber(std::vector<Clause>& clauses, std::uint32_t nodes) {
  std::vector<std::uint32_t> numbers(nodes, 0);
  std::uint32_t next = 1;
  for (Clause& clause : clauses) {
    for (Formula& literal : clause) {
      std::uint32_t& number = numbers[literal.node()];
      if (number == 0) number = next++;
      literal = {number, literal.negated()};
    }
  }
  return next;
}

std::vector<Formula> in_one_line(const std::vector<Clause>& clauses) {
  std::vector<Formula> line;
  for (const Clause& clause : clauses) {
    line.insert(line.end(), clause.begin(), clause.end());
    line.push_back(kFalse);
  }
  return line;
}

}  // namespace

std::optional<std::size_t> Batch::add(std::size_t number, std::vector<Clause> clauses, std::uint32_t nodes) {
  if (std::ranges::any_of(clauses, &Clause::empty)) return std::nullopt;
  nodes = renumber(clauses, nodes);
  if (!seen_.insert(in_one_line(clauses)).second) return std::nullopt;
  if (waiting_clauses_ + clauses.size() > kClausesOfABatch) {
    if (const std::optional<std::size_t> satisfiable = finish()) return satisfiable;
  }
  waiting_clauses_ += clauses.size();
  waiting_.push_back({number, std::move(clauses), nodes});
  return std::nullopt;
}

std::optional<std::size_t> Batch::finish() {
  const std::vector<Waiting> problems = std::exchange(waiting_, {});
  waiting_clauses_ = 0;
  if (problems.size() > 1 && !some_has_model(problems)) return std::nullopt;
  for (const Waiting& problem : problems) {
    if (has_model(problem)) return problem.number;
  }
  return std::nullopt;
}

// A further node for each problem switches its clauses on. One is enough, so they can share their other nodes.
bool Batch::some_has_model(const std::vector<Waiting>& problems) {
  std::uint32_t nodes = std::ranges::max_element(problems, {}, &Waiting::nodes)->nodes;
  std::vector<Clause> clauses;
  Clause some_is_on;
  for (const Waiting& problem : problems) {
    const Formula is_on(nodes++, false);
    some_is_on.push_back(is_on);
    for (const Clause& clause : problem.clauses) clauses.emplace_back(clause).push_back(!is_on);
  }
  clauses.push_back(std::move(some_is_on));
  return solver_.solve(clauses, nodes, budget_).has_value();
}

}  // namespace roworacle::smt
