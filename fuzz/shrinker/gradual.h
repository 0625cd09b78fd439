// What might take the place of a term with `dynamic`. A static term or query gives no candidate, so it stays static.
//
// Each function stops at the first candidate that is accepted, and says whether there was one.
#pragma once

#include <absl/functional/function_ref.h>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// `dynamic` alone, and each bound of the term. Those of `dynamic` itself are `none` and `any`.
bool offer_for_gradual(Terms& terms, Term term, absl::FunctionRef<bool(Term)> accept);

// The static queries that have a bound for each operand. A fault that has nothing to do with `dynamic` shows in one of
// them, although it may vanish when only one operand changes. New terms go into the query's store.
bool offer_static_queries(const Query& query, absl::FunctionRef<bool(const Query&)> accept);

}  // namespace roworacle::fuzz
