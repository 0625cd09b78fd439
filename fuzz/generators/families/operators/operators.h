// The generators of `subst` and of the five operators.
//
// An operator goes wrong when it looks at how its operand is written. So operands come with negated members, members
// that are empty without showing it, variables and cycles. Most are built to lie in the operator's domain, and some
// then slip.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

Case draw_subst(Choices& choices, const Scope& scope);

Case draw_select(Choices& choices, const Scope& scope);
Case draw_delete(Choices& choices, const Scope& scope);
Case draw_extend(Choices& choices, const Scope& scope);

Case draw_domain(Choices& choices, const Scope& scope);
Case draw_apply(Choices& choices, const Scope& scope);

}  // namespace roworacle::fuzz
