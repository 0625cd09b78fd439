// Writes the specimen of a type out as an element.
#pragma once

#include "optimized/workspace.h"
#include "reference/syntax/element.h"

namespace roworacle::optimized {

// Null when the type is empty.
ElementPtr find_element(Workspace& workspace, Type type);

}  // namespace roworacle::optimized
