// The smallest decomposition of rows (l:decomposition), for a clause that has a flexible row variable.
//
// One variable is the anchor. The clause is cut into the fields that the anchor lacks and the row that remains, and
// nowhere else: either those fields are empty, or the remaining row bounds the anchor, as a whole.
//
// Another flexible variable may reach into those fields. The paper then splits it into its fields and a tail, which
// loses the solutions that are not a product. Here the fields are projected away instead: a fresh variable, which
// lacks them, stands above the other variable and takes its place in the anchor's bound. That is an interpolant, it
// exists whenever a solution does, and so nothing is lost. It fails only when the variables overlap in a cycle, as
// three that lack a, b and c do; such a clause is left to harmonisation.
#pragma once

#include "optimized/emptiness/record_clauses.h"
#include "optimized/tallying/normalisation.h"

namespace roworacle::optimized {

Alternatives decompose(Normaliser& normaliser, const RecordClause& clause);

}  // namespace roworacle::optimized
