// The generators of relations and of `member`.
#pragma once

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

Case draw_relation(Choices& choices, const Scope& scope);
Case draw_membership(Choices& choices, const Scope& scope);

// A question of one kind, which is Equivalent, Empty, Disjoint, Assignable or Compatible, on static terms.
Case draw_static_relation(Choices& choices, const Scope& scope, QueryKind kind);
// The same with `dynamic`. The kind may be Relation too.
Case draw_gradual_relation(Choices& choices, const Scope& scope, QueryKind kind);

}  // namespace roworacle::fuzz
