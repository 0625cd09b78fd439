// Looks for a record in a diagram: each clause goes to Φ.
#pragma once

#include <optional>

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

std::optional<ByRecord> find_record(Emptiness& emptiness, Edge records);

}  // namespace roworacle::optimized
