// The generators of relations and of `member`.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

Case draw_relation(Choices& choices, const Scope& scope);
Case draw_membership(Choices& choices, const Scope& scope);

}  // namespace roworacle::fuzz
