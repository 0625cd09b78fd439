#pragma once

#include "reference/syntax/term.h"

namespace roworacle {

// Whether two graphs stand for the same regular tree (def:types). They may be in different stores.
bool unfold_alike(Term left, Term right);

}  // namespace roworacle
