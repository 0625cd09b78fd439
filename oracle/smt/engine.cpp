#include "oracle/smt/engine.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "oracle/smt/encoding.h"
#include "oracle/smt/smtlib.h"
#include "reference/syntax/input_limits.h"
#include "reference/syntax/traversal.h"

namespace roworacle::smt {
namespace {

// This keeps an encoding and its recursion within some hundreds of megabytes.
constexpr Bound kWhole{.depth = kDeepestNesting + 1, .size = 1'500'000};
// The stages of deepening. Each is one problem: the deepest that fits.
constexpr std::array<Bound, 4> kStages{{{4, 600}, {8, 2'500}, {32, 10'000}, {512, 40'000}}};
// Of the two terms of a small inclusion, written out without sharing.
constexpr std::size_t kNodesOfASmallInclusion = 1'000;

// This only saves an attempt: whether a problem is exact is seen when it is encoded.
bool may_look_at_every_depth(const Inclusion& inclusion) {
  return inclusion.left->recursive || inclusion.right->recursive ||
         std::ranges::any_of(subterms(std::array{inclusion.left, inclusion.right}),
                             [](Term term) { return term->is<List>() || term->is<NonemptyList>(); });
}

std::optional<Problem> encode_whole(const Inclusion& inclusion, Budget& budget) {
  if (may_look_at_every_depth(inclusion)) return std::nullopt;
  std::optional<Problem> problem = encode(inclusion, kWhole, budget);
  if (problem && !problem->covers) problem.reset();
  return problem;
}

class Deepening {
 public:
  Deepening(Solver& solver, const Inclusion& inclusion, Budget& budget)
      : solver_(solver), inclusion_(inclusion), budget_(budget) {}

  Search solve(const Problem& problem) {
    auto model = solver_.solve(clauses_of(problem.circuit, problem.goal), problem.circuit.nodes(), budget_);
    if (!model) return {problem.covers ? Search::Outcome::Exhausted : Search::Outcome::Bounded};
    return {Search::Outcome::Found,
            decode(problem.element, problem.circuit.essential_inputs(problem.goal, std::move(*model)))};
  }

  Search run(Effort effort) {
    try {
      for (const Bound stage : kStages) {
        std::size_t depth = finished_;
        const std::optional<Problem> problem = deepest_within(stage, depth);
        if (!problem) continue;
        Search search = solve(*problem);
        finished_ = depth;
        if (search.outcome != Search::Outcome::Bounded) return search;
        if (effort == Effort::Glance) break;
      }
      return finished_ > 0 ? bounded() : shallowest();
    } catch (const OutOfBudget& reason) {
      if (finished_ == 0) throw;
      return {Search::Outcome::Bounded, nullptr, fmt::format("depth {}, then {}", finished_, reason.what())};
    }
  }

  std::size_t finished() const { return finished_; }

 private:
  // Raises `depth` as far as the stage allows. An encoding that does not fit costs the most, so it starts low.
  std::optional<Problem> deepest_within(Bound stage, std::size_t& depth) {
    std::optional<Problem> deepest;
    for (std::size_t stride = std::max<std::size_t>(1, depth / 2); stride > 0 && depth < stage.depth;) {
      const std::size_t tried = std::min(depth + stride, stage.depth);
      std::optional<Problem> problem = encode(inclusion_, {tried, stage.size}, budget_);
      stride = problem ? 2 * stride : (tried - depth) / 4;
      if (!problem) continue;
      deepest = std::move(problem);
      depth = tried;
      if (deepest->covers) break;
    }
    return deepest;
  }

  // Terms so wide that no stage holds even their top.
  Search shallowest() {
    const std::optional<Problem> problem = encode(inclusion_, {1, kWhole.size}, budget_);
    if (!problem) throw OutOfBudget(kTooLarge);
    const Search search = solve(*problem);
    finished_ = 1;
    return search.outcome == Search::Outcome::Bounded ? bounded() : search;
  }

  Search bounded() const { return {Search::Outcome::Bounded, nullptr, fmt::format("depth {}", finished_)}; }

  Solver& solver_;
  const Inclusion& inclusion_;
  Budget& budget_;
  // The depth of the last problem that Z3 answered.
  std::size_t finished_ = 0;
};

}  // namespace

bool is_small_and_finite(const Inclusion& inclusion) {
  if (inclusion.left->recursive || inclusion.right->recursive) return false;
  std::vector<Term> pending{inclusion.left, inclusion.right};
  for (std::size_t visited = 0; !pending.empty(); ++visited) {
    const Term term = pending.back();
    if (visited + pending.size() > kNodesOfASmallInclusion || term->is<List>() || term->is<NonemptyList>())
      return false;
    pending.pop_back();
    const Operands below = operands(term);
    pending.insert(pending.end(), below.begin(), below.end());
  }
  return true;
}

Search Engine::find_counterexample(const Inclusion& inclusion, Budget& budget, Effort effort) {
  try {
    Deepening deepening(solver_, inclusion, budget);
    const std::optional<Problem> whole = encode_whole(inclusion, budget);
    return whole ? deepening.solve(*whole) : deepening.run(effort);
  } catch (const OutOfBudget& reason) {
    return {Search::Outcome::Unknown, nullptr, reason.what()};
  }
}

std::string Engine::smtlib(const Inclusion& inclusion, Budget& budget) {
  if (const std::optional<Problem> whole = encode_whole(inclusion, budget)) return to_smtlib(*whole, kWhole.depth);
  Deepening deepening(solver_, inclusion, budget);
  deepening.run(Effort::Thorough);
  // It fitted before, and the search may have used up the budget.
  Budget unlimited;
  return to_smtlib(encode(inclusion, {deepening.finished(), kWhole.size}, unlimited).value(), deepening.finished());
}

}  // namespace roworacle::smt
