// Φ (sec:subtyping), negated: is there a record in a box and in none of some atoms?
//
// A record escapes an atom when one of its fields does. The paper tries each field of each atom in turn. This is the
// same search, run as a SAT solver would run it, with atoms for clauses and fields for literals: an atom that is
// disjoint from the box is dropped, one that covers it is a conflict, and one that leaves a single way out is
// propagated. Only then does it branch, on the atom with the fewest ways out, and into branches that do not overlap.
#pragma once

#include "optimized/emptiness/box.h"
#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

// On success the box is narrowed to inhabited cells that are disjoint from every atom; otherwise it is unchanged.
// No recursive field is a way out (see recursion/specimen_phi.h), and no spare key escapes one of the atoms (see
// records.h).
bool escape(Emptiness& emptiness, Box& box, Levels atoms);

}  // namespace roworacle::optimized
