// A family asks whether one side is below the other. These turn its sides into those of another relation, which again
// holds about half of the time. They add no `dynamic`.
#pragma once

#include "fuzz/generators/families/relations/families.h"

namespace roworacle::fuzz {

Sides for_equivalence(Workbench& bench, const Sides& sides);
// The right side is `none`.
Sides for_emptiness(Workbench& bench, const Sides& sides);
Sides for_disjointness(Workbench& bench, const Sides& sides);
Sides for_compatibility(Workbench& bench, const Sides& sides);

// Mostly with no connective around it.
Term draw_constructor(Workbench& bench, std::size_t size);
// One of the sides, or a small term of their kind.
Term draw_subject(Workbench& bench, const Sides& sides);

// Two copies of the term that differ at one place, where they mostly share nothing. That parts them only if each
// element must have something there, which it need not in an optional field, a list, a rest or an arrow.
Sides draw_clash(Workbench& bench, Term term, const Kind& kind);

}  // namespace roworacle::fuzz
