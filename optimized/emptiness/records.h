// Looks for a record in a diagram: each clause goes to Φ.
#pragma once

#include <optional>

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

std::optional<ByRecord> find_record(Emptiness& emptiness, Edge records);

// The first of z, z1, z2 and so on.
LabelId first_spare_label(Store& store, absl::FunctionRef<bool(LabelId)> is_spare);

}  // namespace roworacle::optimized
