// Small, dense tallying problems, in which a few variables of mixed sorts flow into each other.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

// The features have a sort of variable, and closed or open records.
Case draw_flows(Choices& choices, const Features& allowed);

}  // namespace roworacle::fuzz
