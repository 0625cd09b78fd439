// From a failing case to a finding: run it again alone, shrink it, and run the text of the result in fresh engines.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// Puts the scenario's earlier queries, if it has any, before the one that failed.
void add_history(const Harness& harness, Observation& observation, const Scenario& scenario);

// `raw` is the failure as the campaign met it, in engines that were fresh at case `first`. Whatever happens, the result
// has its symptom. Runs no engine in the calling process.
Finding reduce(const Harness& harness, const Finding& raw, std::uint64_t first);

// The finding for a failure that has been shrunk to `statements`, if those fail in the same way in fresh engines.
std::optional<Finding> confirm_shrunk(const Harness& harness, const Finding& raw, const std::string& statements);

}  // namespace roworacle::fuzz
