// Membership of a given element, which puts the diagrams and the specimens themselves under test.
#pragma once

#include "optimized/specimens/specimens.h"
#include "reference/syntax/element.h"

namespace roworacle::optimized {

// The type mentions no other variables than these.
bool contains(Store& store, Specimens& specimens, Type type, const Levels& variables, const Element& element);

}  // namespace roworacle::optimized
