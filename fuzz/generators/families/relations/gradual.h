// The gradual sides of each relation, from the static sides of a family.
//
// A term that is blurred at random is seldom near the border. So either the bound that decides is kept as the family
// drew it, or the other side is drawn near that bound.
#pragma once

#include "fuzz/generators/families/relations/families.h"

namespace roworacle::fuzz {

Sides gradual_inclusion(Workbench& bench, const Sides& sides);
Sides gradual_equivalence(Workbench& bench, const Sides& sides);
// The right side is `none`.
Sides gradual_emptiness(Workbench& bench, const Sides& sides);
Sides gradual_disjointness(Workbench& bench, const Sides& sides);
Sides gradual_assignability(Workbench& bench, const Sides& sides);
Sides gradual_compatibility(Workbench& bench, const Sides& sides);

}  // namespace roworacle::fuzz
