// What the members of junctions force on the fields of a cube, found without branching.
//
// A record of the cube that is in a member is in one of those clauses of the member that overlap the cube. So each of
// its fields is in the union of what they allow there. A field that shrinks by this can rule out clauses of other
// members that list its label, and so on. Where one clause is left, that is the unit propagation of a SAT solver.
#pragma once

#include <absl/types/span.h>

#include "optimized/emptiness/junctions/junction_index.h"
#include "optimized/types/store.h"

namespace roworacle::optimized {

// A type that holds every element of the cube which is in the member and in all the indexed junctions. It is
// kEverything if no field of the cube's part shrinks.
Type forced_by(Store& store, Type cube, Part part, Type member, absl::Span<const JunctionIndex* const> junctions);

}  // namespace roworacle::optimized
