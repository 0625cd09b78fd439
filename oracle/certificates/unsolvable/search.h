// Looks for finitely many elements on which a tallying problem's constraints contradict each other.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "oracle/certificates/unsolvable/splitting.h"

namespace roworacle::optimized {
class Engine;
}

namespace roworacle::certificates {

// The claim `unsolvable`. Its terms and elements live as long as the search that found it.
struct Contradiction {
  std::vector<Inclusion> constraints;
  std::vector<Variable> fixed;
  Cases cases;
};

// As text. The optimized engine finds no counterexample to a constraint under it.
struct SolutionFound {
  std::string substitution;
};

// The search came to no new element.
struct Stalled {};

// Each round makes choices for the elements so far, extends them to a substitution, and adds elements that break a
// constraint under it. Of the engine it asks only for those elements, and never for a solution.
class ContradictionSearch {
 public:
  // These two throw OutOfBudget.
  ContradictionSearch(const Tally& tally, optimized::Engine& engine, Budget& budget);
  std::variant<Contradiction, SolutionFound, Stalled> run();

 private:
  void try_constraints_on_new_elements();

  const Tally& tally_;
  optimized::Engine& engine_;
  Budget& budget_;
  Terms terms_;
  Problem problem_;
  Pool pool_;
  Formulas formulas_;
  std::vector<Breach> breaches_;
  // How many members of the pool have their breaches listed.
  std::size_t tried_ = 0;
};

}  // namespace roworacle::certificates
