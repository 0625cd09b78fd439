// What all instances of a type have in common. An element of it that does not fit shows that no expansion can help.
#pragma once

#include <absl/functional/function_ref.h>

#include "reference/syntax/term.h"

namespace roworacle::optimized {

// A type below every instance: each covariant occurrence of a polymorphic variable becomes `none`, and each
// contravariant one the top of its kind. Unlike a cleaning, it need not be an instance itself.
Term floor_of_instances(Terms& terms, Term type, absl::FunctionRef<bool(const Variable&)> polymorphic);

}  // namespace roworacle::optimized
