// Puts the cases that once passed to the subject again. One that now fails shows a new bug, whatever it shrinks to.
#pragma once

#include <optional>
#include <vector>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/triage/entries.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// The smallest for each symptom. They are not shrunk, since they would slip into the known forms. Nothing if the
// record's cases are outside the campaign's scope, or are no longer drawn.
std::optional<std::vector<Finding>> find_regressions(const Harness& harness, const PassRecord& record);

}  // namespace roworacle::fuzz
