#include "optimized/tallying/tallying.h"

#include <algorithm>

#include "optimized/tallying/equations.h"
#include "optimized/tallying/harmonisation.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// Comparing recursive solutions can cost far more than finding them, and the list is right without it.
constexpr std::uint64_t kStepsToCompare = 100'000;
constexpr std::uint64_t kStepsOfATurn = 200'000;

struct Candidate {
  ConstraintSet set;
  // The equations of the variables that harmonisation split on the way to the set.
  Assignments splits;
  Solved solution;
};

// Adds the saturated and harmonised sets of the constraints. Returns false if a solution may have been lost.
bool collect(Unknowns& unknowns, Overlap overlap, Wanted wanted, std::span<const Type> constraints,
             const Assignments& splits, std::vector<Candidate>& candidates) {
  require_stack();
  Normaliser normaliser(unknowns, overlap);
  bool complete = true;
  for (ConstraintSet& set : saturate(normaliser, constraints, wanted)) {
    if (wanted == Wanted::One && !candidates.empty()) break;
    if (set.tangled == kNothing) {
      candidates.push_back({std::move(set), splits, {}});
      continue;
    }
    complete = false;
    const std::size_t before = candidates.size();
    for (const Level variable : tangled_variables(unknowns, set)) {
      const Harmonised harmonised = harmonise(unknowns, set, variable);
      Assignments more = splits;
      more.push_back(harmonised.split);
      collect(unknowns, overlap, wanted, harmonised.constraints, more, candidates);
      if (candidates.size() > before) break;
    }
  }
  return complete;
}

// A solution that respects the bounds of a reproductive one is an instance of it.
bool is_instance(Workspace& workspace, Substituter& solution, const Candidate& general) {
  if (!general.splits.empty() || !general.solution.reproductive) return false;
  return std::ranges::all_of(general.set.bounds, [&](const Bound& bound) {
    const Type value = solution.apply(workspace.store.of_variable(bound.variable));
    return workspace.emptiness.subtype(solution.apply(bound.lower), value) &&
           workspace.emptiness.subtype(value, solution.apply(bound.upper));
  });
}

void drop_instances(Workspace& workspace, std::vector<Candidate>& candidates) {
  for (std::size_t i = candidates.size(); i-- > 0 && candidates.size() > 1;) {
    Substituter solution(workspace, candidates[i].solution.assignments);
    const auto covers_it = [&](const Candidate& other) {
      return &other != &candidates[i] && is_instance(workspace, solution, other);
    };
    if (std::ranges::any_of(candidates, covers_it))
      candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

Unifiers solve(Unknowns& unknowns, Overlap overlap, Wanted wanted, std::span<const Type> constraints) {
  std::vector<Candidate> candidates;
  Unifiers unifiers{.complete = collect(unknowns, overlap, wanted, constraints, {}, candidates)};
  for (Candidate& candidate : candidates) {
    if (wanted == Wanted::One) {
      candidate.solution = least_solution(unknowns, candidate.set, candidate.splits);
      continue;
    }
    candidate.solution = solve_bounds(unknowns, candidate.set, candidate.splits);
    unifiers.complete = unifiers.complete && candidate.solution.reproductive;
  }
  unknowns.workspace().emptiness.attempt(kStepsToCompare, [&] { drop_instances(unknowns.workspace(), candidates); });
  for (Candidate& candidate : candidates) unifiers.found.push_back(std::move(candidate.solution.assignments));
  return unifiers;
}

bool has_rows_of_two_kinds(const Unknowns& unknowns, std::span<const Type> constraints) {
  const LabelIds* first = nullptr;
  for (const Type constraint : constraints) {
    for (const Level variable : unknowns.workspace().occurrences.in(constraint).variables) {
      const VariableInfo& info = unknowns.workspace().store.info(variable);
      if (info.sort != Sort::Row || !unknowns.flexible(variable)) continue;
      if (first == nullptr) first = &info.lacked;
      if (*first != info.lacked) return true;
    }
  }
  return false;
}

}  // namespace

// Interpolants lose nothing, but many of them make large bounds. When that shows, the paper's splitting gets a turn,
// and the rest of the budget goes to interpolants only if it finds no solution.
Unifiers make_empty(Unknowns& unknowns, std::span<const Type> constraints, Wanted wanted) {
  if (has_rows_of_two_kinds(unknowns, constraints)) {
    Workspace& workspace = unknowns.workspace();
    for (const Overlap overlap : {Overlap::Interpolate, Overlap::Split}) {
      Unifiers unifiers;
      const bool ended =
          workspace.emptiness.attempt(kStepsOfATurn, [&] { unifiers = solve(unknowns, overlap, wanted, constraints); });
      if (ended && (overlap == Overlap::Interpolate || !unifiers.found.empty())) return unifiers;
    }
  }
  return solve(unknowns, Overlap::Interpolate, wanted, constraints);
}

}  // namespace roworacle::optimized
