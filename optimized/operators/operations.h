// From the query of an operator to its result as a term.
#pragma once

#include <optional>

#include "optimized/workspace.h"
#include "reference/syntax/query.h"

namespace roworacle::optimized {

// Nothing where the operator is undefined. The result goes into `terms`.
std::optional<Term> result_of(Workspace& workspace, const Operation& operation, Terms& terms);

}  // namespace roworacle::optimized
