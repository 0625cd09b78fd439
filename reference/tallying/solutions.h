// What it is for a substitution to solve a tallying problem (sec:tallying).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reference/syntax/query.h"
#include "reference/syntax/search.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {

// Both sides of each constraint, in order.
std::vector<Term> sides_of(const Tally& tally);

// The variables of the constraints that are not fixed.
VariableKinds flexible_variables(const Tally& tally);

// Why the substitution cannot be applied to the problem: it binds a fixed variable, binds one twice, or changes a kind.
std::optional<std::string> misfit_of(const Substitution& substitution, const Tally& tally);

// A variable that the substitution binds to another term and also uses, as if it were a new one of the same name.
std::optional<Variable> reused_variable(Terms& terms, const Substitution& substitution, const Tally& tally);

// The constraints under a substitution that fits. It is a solution when all of them hold. Throws OutOfBudget.
std::vector<Inclusion> inclusions_under(Terms& terms, const Substitution& substitution, const Tally& tally);

}  // namespace roworacle::reference
