// The reference's answer to an inclusion: an enumeration that leaves out each element for which it has one as good.
// docs/reference.md says why no witness is lost.
#pragma once

#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::reference {

// Found, with a small witness that `belongs` has confirmed, or Exhausted. When the budget ends first: Bounded, with
// the depth that was covered in full, or Unknown if none was.
Search find_counterexample(const Inclusion& inclusion, Budget& budget);

// The same search for a caller that needs it to end: the witness, or null if there is none. Throws OutOfBudget.
ElementPtr find_witness(const Inclusion& inclusion, Budget& budget);

}  // namespace roworacle::reference
