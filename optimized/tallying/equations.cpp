#include "optimized/tallying/equations.h"

#include <algorithm>
#include <cstdint>

namespace roworacle::optimized {
namespace {

// What the most general solution may cost beyond a multiple of the size of its bounds.
constexpr std::size_t kFreeClauses = 128;
constexpr std::uint64_t kFreeSteps = 50'000;
constexpr std::uint64_t kStepsPerNode = 64;

enum class Interpolants : std::uint8_t { Open, Least };

Assignments solution_of(Unknowns& unknowns, const ConstraintSet& set, const Assignments& splits,
                        Interpolants interpolants) {
  Workspace& workspace = unknowns.workspace();
  Store& store = workspace.store;
  Assignments equations;
  for (const auto [variable, lower, upper] : set.bounds) {
    if (workspace.emptiness.subtype(upper, lower)) {
      equations.push_back({variable, upper});
    } else if (interpolants == Interpolants::Least && unknowns.is_interpolant(variable)) {
      equations.push_back({variable, lower});
    } else {
      const Type remainder = store.of_variable(unknowns.remainder_of(variable));
      equations.push_back({variable, store.meet(store.join(lower, remainder), upper)});
    }
  }
  equations.insert(equations.end(), splits.begin(), splits.end());
  return Substituter::solve(workspace, std::move(equations));
}

std::size_t nodes_in_row_bounds(Store& store, const ConstraintSet& set) {
  std::size_t nodes = 0;
  for (const auto [variable, lower, upper] : set.bounds) {
    if (store.info(variable).sort != Sort::Row) continue;
    nodes += store.list(store.parts(lower).records).size() + store.list(store.parts(upper).records).size();
  }
  return nodes;
}

bool has_longer_row(Store& store, const Assignments& solution, std::size_t most_clauses) {
  return std::ranges::any_of(solution, [&](const Assignment& assignment) {
    if (store.info(assignment.variable).sort != Sort::Row) return false;
    std::size_t clauses = 0;
    return any_clause(store, store.parts(assignment.value).records,
                      [&](const Clause&) { return ++clauses > most_clauses; });
  });
}

}  // namespace

Solved least_solution(Unknowns& unknowns, const ConstraintSet& set, const Assignments& splits) {
  Assignments equations;
  for (const Bound& bound : set.bounds) equations.push_back({bound.variable, bound.lower});
  equations.insert(equations.end(), splits.begin(), splits.end());
  return {Substituter::solve(unknowns.workspace(), std::move(equations)), false};
}

Solved solve_bounds(Unknowns& unknowns, const ConstraintSet& set, const Assignments& splits) {
  const auto is_interpolant = [&](Level variable) { return unknowns.is_interpolant(variable); };
  if (std::ranges::none_of(set.bounds, is_interpolant, &Bound::variable)) {
    return {solution_of(unknowns, set, splits, Interpolants::Open)};
  }
  Store& store = unknowns.workspace().store;
  const std::size_t nodes = nodes_in_row_bounds(store, set);
  Assignments general;
  bool is_short = false;
  unknowns.workspace().emptiness.attempt(kFreeSteps + kStepsPerNode * nodes, [&] {
    general = solution_of(unknowns, set, splits, Interpolants::Open);
    is_short = !has_longer_row(store, general, kFreeClauses + nodes);
  });
  if (is_short) return {std::move(general)};
  return {solution_of(unknowns, set, splits, Interpolants::Least), false};
}

}  // namespace roworacle::optimized
