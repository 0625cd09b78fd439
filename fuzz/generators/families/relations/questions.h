// A family asks whether one side is below the other. These turn its sides into those of another relation, which again
// holds about half of the time. The terms stay static.
#pragma once

#include "fuzz/generators/families/relations/families.h"

namespace roworacle::fuzz {

Sides for_equivalence(Workbench& bench, const Sides& sides);
// The right side is `none`.
Sides for_emptiness(Workbench& bench, const Sides& sides);
Sides for_disjointness(Workbench& bench, const Sides& sides);
Sides for_compatibility(Workbench& bench, const Sides& sides);

// One of the sides, or a small term of their kind.
Term draw_subject(Workbench& bench, const Sides& sides);

}  // namespace roworacle::fuzz
