// Has the subject put the parts of a bug report into its own syntax.
#pragma once

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// Whatever the subject does, it costs only those parts. Runs nothing in the calling process.
void add_native_forms(const Harness& harness, Observation& observation);

}  // namespace roworacle::fuzz
