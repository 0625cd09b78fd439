// Nondeterministic recursive types, too large to be decided by trying every combination of their states.
#pragma once

#include "fuzz/generators/families/relations/families.h"

namespace roworacle::fuzz {

// An automaton against a copy whose states were split and renamed, often with one slip. Needs recursion and
// `has_plain_tails`.
Sides automata(Workbench& bench);

}  // namespace roworacle::fuzz
