// Smaller questions, made of the parts that a query has: fewer constraints, bindings or arguments, a plainer
// relation, a lower index, a smaller element, or a step into both sides at once.
#pragma once

#include <absl/functional/function_ref.h>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// Stops at the first that is accepted, and says whether there was one. New terms go into the query's store.
bool offer_questions(const Query& query, absl::FunctionRef<bool(Query::Form)> accept);

// The one inclusion that a relation becomes when what is negated on one side moves to the other. It may be larger.
bool offer_with_negations_moved(const Query& query, absl::FunctionRef<bool(Query::Form)> accept);

}  // namespace roworacle::fuzz
