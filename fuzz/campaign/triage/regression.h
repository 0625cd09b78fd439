// Puts the cases that once passed to the subject again. One that now fails shows a new bug, whatever it shrinks to.
#pragma once

#include <vector>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/triage/entries.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// The smallest for each symptom. They are not shrunk, since they would slip into the known forms. There are none if the
// record's seed draws other cases in this campaign.
std::vector<Finding> find_regressions(const Harness& harness, const PassRecord& record);

}  // namespace roworacle::fuzz
