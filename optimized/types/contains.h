// Membership read off the diagrams, which puts the representation itself under test.
#pragma once

#include "optimized/types/store.h"
#include "reference/syntax/element.h"

namespace roworacle::optimized {

bool contains(Store& store, Type type, const Element& element);

}  // namespace roworacle::optimized
