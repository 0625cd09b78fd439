// Long intersections of unions, and long unions of intersections, whose normal forms are too large to build.
#pragma once

#include "fuzz/generators/families/relations/families.h"

namespace roworacle::fuzz {

// Needs intersections and `has_plain_tails`.
Sides junctions(Workbench& bench);
// One such union. It needs the same.
Term draw_long_union(Workbench& bench);

}  // namespace roworacle::fuzz
