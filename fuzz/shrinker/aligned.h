// Changes that are made to all tuples, all arrows or all records of a query at once.
//
// Tuples of different lengths are disjoint, so most faults vanish when only one tuple loses a component. They survive
// when all lose the same one, and the query's index, arguments or element follow.
#pragma once

#include <absl/functional/function_ref.h>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// Changes every record and row, which keeps them padded alike.
Query with_each_row(const Query& query, absl::FunctionRef<void(Row&)> change);

// Fewer components, parameters or domains. Stops at the first that is accepted, and says whether there was one. New
// terms go into the query's store.
bool offer_aligned(const Query& query, absl::FunctionRef<bool(const Query&)> accept);

}  // namespace roworacle::fuzz
