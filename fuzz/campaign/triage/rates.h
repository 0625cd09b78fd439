// A second bug whose failures all shrink to the forms of a known one shows only in how many there are.
#pragma once

#include <vector>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/triage/grouping.h"

namespace roworacle::fuzz {

// Gives each group its fault's rate. Adds a finding, before the accepted groups, for each fault that has no other and
// is clearly more frequent than any entry records for the campaign's draw.
void compare_rates(std::vector<Group>& groups, const Campaign& campaign, const Counts& counts,
                   const KnownFailures& known);

}  // namespace roworacle::fuzz
