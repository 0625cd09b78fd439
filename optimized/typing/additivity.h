// The functions whose result gains nothing from expansion.
//
// Several instances give a smaller result than one when each takes a part of the argument: `'a -> {a: 'a, b: 'a}` on
// `true` and on `false`. If the domain grows with the variables and the codomain distributes over their unions, the
// union of those instances is one instance that takes the whole argument and has the same result.
#pragma once

#include <absl/functional/function_ref.h>

#include "reference/syntax/term.h"

namespace roworacle::optimized {

// It is one arrow of that form. The test is on how it is written, and errs towards false.
bool is_additive(Term function, absl::FunctionRef<bool(const Variable&)> polymorphic);

}  // namespace roworacle::optimized
