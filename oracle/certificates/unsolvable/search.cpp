#include "oracle/certificates/unsolvable/search.h"

#include <utility>

#include "optimized/engine.h"
#include "oracle/certificates/unsolvable/candidate.h"
#include "reference/syntax/printer.h"

namespace roworacle::certificates {

ContradictionSearch::ContradictionSearch(const Tally& tally, optimized::Engine& engine, Budget& budget)
    : tally_(tally),
      engine_(engine),
      budget_(budget),
      problem_(tally, terms_, budget),
      pool_(problem_, budget),
      formulas_(problem_, pool_, budget) {}

void ContradictionSearch::try_constraints_on_new_elements() {
  for (; tried_ < pool_.members().size(); ++tried_) {
    const Element& element = *pool_.members()[tried_].element;
    for (std::size_t i = 0; i < problem_.constraints().size(); ++i) {
      const Wire wire = formulas_.breaks(element, problem_.constraints()[i]);
      if (wire != kNever) breaches_.push_back({i, &element, wire});
    }
  }
}

std::variant<Contradiction, SolutionFound, Stalled> ContradictionSearch::run() {
  Choices choices;
  while (tried_ < pool_.members().size()) {
    try_constraints_on_new_elements();
    std::variant<Choices, Cases> outcome = avoid(breaches_, formulas_.gates(), choices, budget_);
    if (auto* cases = std::get_if<Cases>(&outcome)) {
      return Contradiction{problem_.constraints(), tally_.fixed, std::move(*cases)};
    }
    choices = std::get<Choices>(std::move(outcome));

    Candidate candidate(problem_, examples_under(choices, problem_, pool_, formulas_), budget_);
    std::vector<ElementPtr> counterexamples;
    for (const Inclusion& constraint : candidate.constraints()) {
      ElementPtr witness = engine_.find_counterexample(constraint, budget_).witness;
      if (witness) counterexamples.push_back(std::move(witness));
    }
    if (counterexamples.empty()) return SolutionFound{print(candidate.substitution())};
    // A new element would escape the choices that are made, so the old ones are used wherever they serve.
    for (const ElementPtr& element : counterexamples) pool_.add(candidate.made_of_examples(element));
    if (tried_ < pool_.members().size()) continue;
    for (const ElementPtr& element : counterexamples) pool_.add(element);
  }
  return Stalled{};
}

}  // namespace roworacle::certificates
