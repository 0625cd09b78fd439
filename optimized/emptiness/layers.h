// A diagram with too many paths to walk, taken apart by its positive atoms.
//
// The complement of a union of n intersections has 2^n clauses. When it meets a positive clause that one of its members
// covers, a walk may try them all before it gets there. So the positive clauses are taken one at a time, and each first
// settles every atom that it implies or excludes, wherever that stands in the diagram.
#pragma once

#include <absl/functional/function_ref.h>

#include <functional>
#include <optional>

#include "optimized/types/store.h"

namespace roworacle::optimized {

// Whether a decision is known to hold, or known not to.
using Consequences = std::function<std::optional<bool>(Level)>;
using ConsequencesOf = absl::FunctionRef<Consequences(const Levels& positive)>;

// Whether `visit` returns true on one of some diagrams whose union has the same elements as `root`.
bool any_layer(Store& store, Edge root, ConsequencesOf consequences_of, absl::FunctionRef<bool(Edge)> visit);

}  // namespace roworacle::optimized
