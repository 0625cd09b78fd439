#pragma once

#include <vector>

#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::reference {

// The members of a wide union on the left, in groups: the inclusion has a witness just when one of the groups has.
// A left term of any other form is its own group. Throws OutOfBudget.
std::vector<std::vector<Term>> groups_of(const Inclusion& inclusion, Budget& budget);

}  // namespace roworacle::reference
