// The generator of tallying problems.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

Case draw_tally(Choices& choices, const Scope& scope);

}  // namespace roworacle::fuzz
