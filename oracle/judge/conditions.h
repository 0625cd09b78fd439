// What a relation or `empty` means, as inclusions between the bounds of its terms.
#pragma once

#include <absl/container/inlined_vector.h>

#include <string_view>

#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"

namespace roworacle::judge {

struct Condition {
  // Free of `dynamic`.
  Inclusion inclusion;
  // Where an element lies that refutes it, as in Verdict::witness_is_about.
  std::string_view witness_is_about;
};
using Conditions = absl::InlinedVector<Condition, 4>;

// The query is true when all that is required holds, unless there is an exception and all of that holds too.
struct Meaning {
  Conditions required;
  // Only `compatible` has one.
  Conditions exception;
};

// The query is a Relation, an Emptiness or a NamedRelation. Throws OutOfBudget, but never for a static query.
Meaning meaning_of(const Query& query, Budget& budget);

}  // namespace roworacle::judge
