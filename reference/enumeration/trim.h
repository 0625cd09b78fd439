#pragma once

#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::reference {

// The witness without the tags, keys, pairs, components and cells that it does not need, and with 0 for each part where
// that will do. Each change is confirmed by `belongs`. The effort is limited, and the end of the budget only ends the
// trimming.
ElementPtr trim(ElementPtr witness, const Inclusion& inclusion, Budget& budget);

}  // namespace roworacle::reference
