// Writes a specimen out as an element.
#pragma once

#include "optimized/specimens/specimens.h"
#include "reference/syntax/element.h"

namespace roworacle::optimized {

// Null for null.
ElementPtr element_of(Store& store, const Specimen* specimen);

}  // namespace roworacle::optimized
