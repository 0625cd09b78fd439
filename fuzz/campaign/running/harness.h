// What the processes of a campaign inherit from the one that starts them.
#pragma once

#include <functional>

#include "fuzz/campaign/planning/plan.h"
#include "fuzz/campaign/planning/subject.h"
#include "fuzz/campaign/running/patience.h"
#include "fuzz/isolation/deadline.h"
#include "fuzz/isolation/isolation.h"
#include "oracle/judge.h"

namespace roworacle::fuzz {

struct Harness {
  const Plan& plan;
  const Subject& subject;
  // Only isolated processes put cases before it. So each finds it in the same state, down to Z3's context, whatever
  // the number of jobs and whichever blocks came before.
  Judge& judge;
  Deadline& deadline;
  Limits limits;
  Patience patience;
  // How long shrinking may go on after the deadline.
  Seconds grace{3};

  // In which a failure is shrunk and filed.
  Scope scope() const {
    Scope scope = plan.campaign().scope;
    scope.queries = scope.queries | subject.own_relations;
    return scope;
  }
};

// Calls `work` on a large stack, which every process that it forks has too.
void with_harness(const Plan& plan, const Subject& subject, const Limits& limits, Deadline& deadline,
                  const std::function<void(const Harness&)>& work);

}  // namespace roworacle::fuzz
