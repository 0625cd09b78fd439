// Turns the reasons that the cache keeps into an element.
#pragma once

#include "optimized/emptiness/emptiness.h"
#include "reference/syntax/element.h"

namespace roworacle::optimized {

// Null when the type is empty.
ElementPtr find_element(Emptiness& emptiness, Type type);

}  // namespace roworacle::optimized
