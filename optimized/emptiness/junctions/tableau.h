// Looks for an element of a type with junctions, without building them.
//
// The search keeps one cube, and the junctions that its element must yet satisfy. It takes a specimen of the cube. If
// that misses a member of a junction, the cube meets that one member, and the search goes on in each cube of the
// result. So a member that the specimens satisfy anyway is never multiplied out.
#pragma once

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

// Null when there is none.
const Specimen* find_through_junctions(Emptiness& emptiness, Type type);

}  // namespace roworacle::optimized
