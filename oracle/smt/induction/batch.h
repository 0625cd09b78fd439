// Many small problems that should all be unsatisfiable. A call to Z3 costs more than one of them does, so they go to it
// together, and one that is the same as an earlier one does not go again.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "oracle/smt/solver.h"

namespace roworacle::smt {

// `add` and `finish` return the number of a problem that has a model, if they come upon one. Both throw OutOfBudget.
class Batch {
 public:
  Batch(Solver& solver, Budget& budget) : solver_(solver), budget_(budget) {}

  std::optional<std::size_t> add(std::size_t number, std::vector<Clause> clauses, std::uint32_t nodes);
  // Decides those that are still waiting.
  std::optional<std::size_t> finish();

 private:
  struct Waiting {
    std::size_t number;
    std::vector<Clause> clauses;
    std::uint32_t nodes;
  };

  bool has_model(const Waiting& problem) { return solver_.solve(problem.clauses, problem.nodes, budget_).has_value(); }
  bool some_has_model(const std::vector<Waiting>& problems);

  Solver& solver_;
  Budget& budget_;
  // The clauses of each problem, one after the other, with kFalse after each.
  absl::flat_hash_set<std::vector<Formula>> seen_;
  std::vector<Waiting> waiting_;
  std::size_t waiting_clauses_ = 0;
};

}  // namespace roworacle::smt
