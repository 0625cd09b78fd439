// Remembers which scenarios failed. Descents end in the same few small queries, so most of their steps are repeats.
#pragma once

#include <memory>

#include "fuzz/campaign/triage/descent.h"
#include "fuzz/campaign/triage/fault.h"

namespace roworacle::fuzz {

// Only for a subject whose answers depend on no earlier query. It is common to the processes that are forked after it
// is made, of which one may use it at a time.
class Outcomes {
 public:
  Outcomes();

  // As `fails`, which looks for `symptom`, and which is seldom given a scenario again. A scenario has no history.
  ScenarioFails remembering(const Symptom& symptom, ScenarioFails fails) const;

 private:
  struct Table;
  std::shared_ptr<Table> table_;
};

}  // namespace roworacle::fuzz
