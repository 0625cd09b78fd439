// The third engine: Z3 looks for a counterexample among the elements up to some depth.
//
// Where no term looks below that depth, as is always possible without recursion and lists, finding none is
// exhaustive. Otherwise the depth grows until the formula reaches a cap on its size, and the answer is bounded.
// Given the lemmas of a proof, Z3 covers every depth by induction (induction.h).
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "oracle/smt/induction/induction.h"
#include "oracle/smt/solver.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::smt {

// How far to deepen when no depth covers the terms.
enum class Effort : std::uint8_t {
  // One small problem: enough for a second opinion.
  Glance,
  Thorough,
};

// Whether a search is likely to be exhaustive and cheap, so that an induction would add nothing.
bool is_small_and_finite(const Inclusion& inclusion);

// No result depends on earlier ones.
class Engine {
 public:
  // When the budget ends, the search is Bounded by the last depth that was finished, or else Unknown.
  Search find_counterexample(const Inclusion& inclusion, Budget& budget, Effort effort = Effort::Thorough);

  std::optional<Gap> find_gap(const Inclusion& inclusion, const proof::Proof& proof, Budget& budget) {
    return smt::find_gap(inclusion, proof, solver_, budget);
  }

  // The problem that covers the inclusion, or else the last that a thorough search finishes, in SMT-LIB 2.
  // Throws OutOfBudget.
  std::string smtlib(const Inclusion& inclusion, Budget& budget);

 private:
  Solver solver_;
};

}  // namespace roworacle::smt
