// The exact type operators. Each returns nothing where it is undefined.
#pragma once

#include <optional>

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

// The least type u with `type <= {label: u, ..}`.
std::optional<Type> select_field(Emptiness& emptiness, Type type, LabelId label);
// The records of the type, with the field made absent.
std::optional<Type> delete_field(Emptiness& emptiness, Type type, LabelId label);
// The records of the type, where the field is absent, with the field set to `value`.
std::optional<Type> extend_record(Emptiness& emptiness, Type type, LabelId label, Type value);

// The greatest u with `function <= u -> any`.
std::optional<Type> domain_of(Emptiness& emptiness, Type function);
// The least u with `function <= argument -> u`.
std::optional<Type> apply_function(Emptiness& emptiness, Type function, Type argument);

}  // namespace roworacle::optimized
