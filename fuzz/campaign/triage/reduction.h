// From a failing case to a finding: run it again alone, shrink it, and run the text of the result in fresh engines.
#pragma once

#include <cstdint>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// `raw` is the failure as the campaign met it, in engines that were fresh at case `first`. Whatever happens, the result
// has its symptom. Runs no engine in the calling process.
Finding reduce(const Harness& harness, const Finding& raw, std::uint64_t first);

}  // namespace roworacle::fuzz
