// A finding as Markdown, for a maintainer of the subject who has never heard of Roworacle.
#pragma once

#include <string>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// Empty unless the finding accuses somebody else's implementation.
std::string render_bug_report(const Finding& finding, const Campaign& campaign);

}  // namespace roworacle::fuzz
