// The two static terms that a term with `dynamic` stands between.
#pragma once

#include <span>
#include <vector>

#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"
#include "reference/syntax/term.h"

namespace roworacle::reference {

// Neither has `dynamic`, and both have the kind of their term.
struct Bounds {
  Term lower = nullptr;
  Term upper = nullptr;

  Term at(BoundSide side) const { return side == BoundSide::Lower ? lower : upper; }
  // Those of a static term do, since it is both.
  bool coincide() const { return lower == upper; }
};

// The lower bound has `none` for each covariant `dynamic` and `any` for each contravariant one, and the upper bound the
// opposite. Nothing is simplified, and a part without `dynamic` is shared with the original. The work is linear in the
// graph and needs no stack. Throws OutOfBudget, but never for a static term.
Bounds bounds_of(Terms& terms, Term term, Budget& budget);

// The same for several terms, whose bounds share what they share.
std::vector<Bounds> bounds_of_all(Terms& terms, std::span<const Term> roots, Budget& budget);

// `lower | dynamic & upper`, without a part that plainly adds nothing. It has these bounds if both are types and the
// lower is below the upper.
Term between(Terms& terms, Bounds bounds);

}  // namespace roworacle::reference
