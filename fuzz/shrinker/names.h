// Plain names and small numbers, so that two findings of one fault tend to read alike.
#pragma once

#include <absl/functional/function_ref.h>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// Renames as much as leaves the query failing. A fault may depend on a spelling, on an order, or on a large number.
Query with_canonical_names(Query query, absl::FunctionRef<bool(const Query&)> still_fails);

// The query with the members of its unions and intersections in a fixed order, if it still fails so.
Query with_members_in_order(const Query& query, absl::FunctionRef<bool(const Query&)> still_fails);

}  // namespace roworacle::fuzz
