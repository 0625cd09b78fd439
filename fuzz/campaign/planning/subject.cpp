#include "fuzz/campaign/planning/subject.h"

#include <utility>
#include <variant>

namespace roworacle::fuzz {

Fault Subject::fault_for(Mistake mistake, const Claim& refuted) const {
  if (is_in_oracle) return Fault::Disagreement;
  if (mistake == Mistake::Unsound) return Fault::Unsound;
  if (mistake != Mistake::Incomplete) return Fault::Error;
  return refuted.answer && std::holds_alternative<Term>(*refuted.answer) ? Fault::Imprecise : Fault::Incomplete;
}

Subject external_subject(Subject::Maker make, std::string command) {
  return {.make = std::move(make),
          .command = std::move(command),
          .workload = {.smallest_block = 500, .starts_small = true, .tests_smt = false},
          .is_in_oracle = false,
          .counts_steps = false,
          .sees_sharing = false,
          .starts_quickly = false};
}

}  // namespace roworacle::fuzz
