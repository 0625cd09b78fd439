// Smaller programs, made of the parts that a program has. Its types shrink as those of any query do.
#pragma once

#include <absl/functional/function_ref.h>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// Stops at the first that is accepted, and says whether there was one. A candidate need not be simpler, nor closed.
// All terms of the program belong to the query's store.
bool offer_programs(const Query& query, absl::FunctionRef<bool(const Query&)> accept);

}  // namespace roworacle::fuzz
