#pragma once

#include <string_view>

#include "fuzz/generators/cases.h"
#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// The case of an operator that admits `dynamic`. Where the scope has that, some get it in their operands. The static
// operand is above the lower bound, so an operator that was defined stays so. Nothing is drawn in any other scope.
Case perhaps_gradual(Workbench& bench, const Scope& scope, const Query& query, std::string_view origin);

}  // namespace roworacle::fuzz
