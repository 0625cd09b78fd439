// With both tests of each term, an element matches another only when the two belong to the same terms.
#include "reference/enumeration/behaviours.h"

#include "reference/enumeration/rounds.h"

namespace roworacle::reference {

std::vector<Behaviour> behaviours_of(std::span<const Term> terms, const Kind& kind, Budget& budget) {
  std::vector<Test> tests;
  for (const Term term : terms) tests.insert(tests.end(), {{term, true}, {term, false}});
  Rounds rounds(tests, kind, budget);
  while (!rounds.finished()) rounds.run_round();

  std::vector<Behaviour> behaviours;
  for (const Specimen& specimen : rounds.top().kept) {
    budget.spend(terms.size());
    Behaviour& behaviour = behaviours.emplace_back(Behaviour{{}, specimen.element});
    for (const Term term : terms) {
      behaviour.memberships.push_back(specimen.passed.has(rounds.top().circuit.wire_of({term, true})));
    }
  }
  return behaviours;
}

}  // namespace roworacle::reference
