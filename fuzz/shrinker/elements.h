// What might take the place of an element, boldest first. Each candidate keeps the invariants of element.h.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <vector>

#include "reference/syntax/element.h"

namespace roworacle::fuzz {

// Stops at the first candidate that is accepted, and says whether there was one.
bool offer_elements(const Element& element, absl::FunctionRef<bool(const ElementPtr&)> accept);

// The elements directly inside one.
std::vector<ElementPtr> parts_of(const Element& element);

// The function without `count` of its parameters from `first` on. Its arity is not 1.
Function without_parameters(Function function, std::size_t first, std::size_t count);

}  // namespace roworacle::fuzz
