// The exact type operators. Each returns nothing where it is undefined.
#pragma once

#include <optional>

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

// The least type u with `type <= {label: u, ..}`. The label may be a position, kHead or kTail.
std::optional<Type> select_field(Emptiness& emptiness, Type type, LabelId label);
// The records of the type, with the field made absent.
std::optional<Type> delete_field(Emptiness& emptiness, Type type, LabelId label);
// The records of the type, where the field is absent, with the field set to `value`.
std::optional<Type> extend_record(Emptiness& emptiness, Type type, LabelId label, Type value);
// The same, whether or not the field is absent.
std::optional<Type> put_field(Emptiness& emptiness, Type type, LabelId label, Type value);
// The least u with `type <= {[domain]: u, ..}`.
std::optional<Type> lookup_domain(Emptiness& emptiness, Type type, KeyDomain domain);

// The tuples of the type with a `value` before a component, or without that component.
std::optional<Type> insert_component(Emptiness& emptiness, Type type, std::size_t index, Type value);
std::optional<Type> remove_component(Emptiness& emptiness, Type type, std::size_t index);

// The greatest u with `function <= u -> any`.
std::optional<Type> domain_of(Emptiness& emptiness, Type function);
// The least u with `function <= argument -> u`.
std::optional<Type> apply_function(Emptiness& emptiness, Type function, Type argument);
// The same for any arity.
std::optional<Type> apply_to_all(Emptiness& emptiness, Type function, absl::Span<const Type> arguments);

}  // namespace roworacle::optimized
