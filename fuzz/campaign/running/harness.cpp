#include "fuzz/campaign/running/harness.h"

#include <memory>

#include "reference/syntax/stack.h"

namespace roworacle::fuzz {
namespace {

// Z3's context takes as long to make as a hundred cases take to check. Made here, it is inherited by every block.
void prepare_smt(Judge& judge) {
  const auto terms = std::make_shared<Terms>();
  judge.decide({Emptiness{terms->integers()}, terms}, {.implementation = false, .reference = false});
}

}  // namespace

void with_harness(const Plan& plan, const Subject& subject, const Limits& limits, Deadline& deadline,
                  const std::function<void(const Harness&)>& work) {
  run_on_large_stack([&] {
    Judge judge;
    if (plan.campaign().smt_share > 0) prepare_smt(judge);
    work({plan, subject, judge, deadline, limits});
  });
}

}  // namespace roworacle::fuzz
