// The generators of `subst`, `simplify` and the operators.
//
// An operator goes wrong when it looks at how its operand is written. So operands come with negated members, members
// that are empty without showing it, variables and cycles. Most are built to lie in the operator's domain, and some
// then slip.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

Case draw_subst(Choices& choices, const Scope& scope);
Case draw_simplify(Choices& choices, const Scope& scope);
Case draw_lower(Choices& choices, const Scope& scope);
Case draw_upper(Choices& choices, const Scope& scope);

Case draw_select(Choices& choices, const Scope& scope);
Case draw_delete(Choices& choices, const Scope& scope);
Case draw_extend(Choices& choices, const Scope& scope);
Case draw_put(Choices& choices, const Scope& scope);
Case draw_lookup(Choices& choices, const Scope& scope);

Case draw_fetch(Choices& choices, const Scope& scope);
Case draw_insert(Choices& choices, const Scope& scope);
Case draw_remove(Choices& choices, const Scope& scope);

Case draw_head(Choices& choices, const Scope& scope);
Case draw_tail(Choices& choices, const Scope& scope);

Case draw_domain(Choices& choices, const Scope& scope);
Case draw_apply(Choices& choices, const Scope& scope);

}  // namespace roworacle::fuzz
