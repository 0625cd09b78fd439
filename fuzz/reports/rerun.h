// The line for a shell that puts a finding before its subject again.
#pragma once

#include <string>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// It holds the query, so it works in any folder and wherever the finding's file has gone. Only a long query is read
// from `path` instead.
std::string rerun_command(const Finding& finding, const Campaign& campaign, const std::string& path);

}  // namespace roworacle::fuzz
