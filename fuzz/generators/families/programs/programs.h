// The generator of `typeof` and `typed`: programs that are built for a type, and near misses of those.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

// The case has its tape, on which this function makes it again.
Case draw_program(Choices& choices, const Scope& scope);

}  // namespace roworacle::fuzz
