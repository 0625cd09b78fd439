#pragma once

#include "fuzz/generators/workbench.h"

namespace roworacle::fuzz {

// The operand, perhaps met with a type variable, joined with an empty member, rewritten, and now and then slipped.
// Without the slip, the result is a subtype of the operand.
Term disguise(Workbench& bench, Term operand);

}  // namespace roworacle::fuzz
