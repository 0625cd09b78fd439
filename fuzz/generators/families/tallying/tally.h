// The generator of tallying problems.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

Case draw_tally(Choices& choices, const Scope& scope);
// The same problems, from the same choices.
Case draw_solvable(Choices& choices, const Scope& scope);

}  // namespace roworacle::fuzz
