// An operator on terms with `dynamic` is two static ones.
#pragma once

#include "reference/bounds.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"

namespace roworacle::reference {

// The static operations whose results are the bounds of an operation's result. That is defined when `lower` is, and
// `upper` always is then.
struct BoundByBound {
  Operation lower;
  Operation upper;
  // They are one operation, so the result is static.
  bool coincide = false;

  const Operation& at(BoundSide side) const { return side == BoundSide::Lower ? lower : upper; }
};

// Throws OutOfBudget, but never for a static operation.
BoundByBound bound_by_bound(Terms& terms, const Operation& operation, Budget& budget);

// The operation's result, from the results of those two. Throws OutOfBudget.
Term result_between(Terms& terms, const Operation& operation, Bounds results, Budget& budget);

}  // namespace roworacle::reference
