// Checks one block of cases, and turns its failures into findings.
#pragma once

#include <cstdint>
#include <functional>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/storage/record.h"
#include "fuzz/campaign/storage/results.h"
#include "fuzz/campaign/triage/known.h"

namespace roworacle::fuzz {

// Runs no engine in the calling process. `earlier` only spares it work.
// `on_the_way` gets an incomplete record after each finding that was reduced, and about once a second.
BlockRecord check_block(const Harness& harness, std::uint64_t block, const Results& earlier, const KnownFailures& known,
                        const std::function<void(const BlockRecord&)>& on_the_way);

}  // namespace roworacle::fuzz
