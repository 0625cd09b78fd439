#pragma once

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// The operand, perhaps met with a type variable, joined with an empty member, rewritten, and now and then slipped.
// Without the slip, the result is a subtype of the operand.
Term disguise(Workbench& bench, Term operand);

// A type that is hard to write back: two spellings of one type, on the two sides of a variable if the case has any.
Term draw_roundabout(Workbench& bench);

}  // namespace roworacle::fuzz
