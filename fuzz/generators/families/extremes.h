// The greatest and the least types as whole operands. An implementation has a shortcut for each, which ordinary cases
// seldom reach, and which must agree with the long way round.
#pragma once

#include <cstdint>

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

// With that chance, puts such a type in place of one operand or of all. It draws after the case, so the others stay.
Case perhaps_extreme(Choices& choices, const Scope& scope, Case drawn, std::uint32_t percent);

}  // namespace roworacle::fuzz
