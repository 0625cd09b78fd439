#pragma once

#include "reference/syntax/derivation.h"

namespace roworacle::fuzz {

// Whether, in the derivation of a program or of one of its definitions, a row variable of a function is instantiated
// where that function is applied. A function that is only declared, or only passed on, does not count.
bool applies_row_polymorphic_function(const Query& query, const Derivation& derivation);

}  // namespace roworacle::fuzz
