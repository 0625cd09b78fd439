// A type as a union of cubes. A cube has no alternatives left: it is some variables and junctions, each taken or
// negated, and either constants or one clause of one part. So it meets a diagram without making that larger.
#pragma once

#include <absl/container/inlined_vector.h>
#include <absl/functional/function_ref.h>

#include "optimized/types/store.h"

namespace roworacle::optimized {

struct PartialCube {
  // Without the junctions.
  Type plain;
  absl::InlinedVector<Literal, 2> junctions;
};

// Whether `accept` returns true on one of some cubes whose union has the same elements as the type.
bool any_cube(Store& store, Type type, absl::FunctionRef<bool(const PartialCube&)> accept);

}  // namespace roworacle::optimized
