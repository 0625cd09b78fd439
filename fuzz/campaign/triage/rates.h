// A second bug whose failures all shrink to the forms of a known one shows only in which cases fail, and in how many.
#pragma once

#include <vector>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/triage/grouping.h"

namespace roworacle::fuzz {

// Gives each group its fault's rate, and the campaign's passes. For each fault that has only accepted groups, it adds
// a finding before those: a case that once passed, or else that the fault is clearly more frequent than is recorded.
void compare_rates(std::vector<Group>& groups, const Campaign& campaign, const Counts& counts,
                   const KnownFailures& known);

}  // namespace roworacle::fuzz
