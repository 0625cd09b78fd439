// The tree of an element to its syntax. Throws Mistake.
#pragma once

#include "reference/syntax/element.h"
#include "reference/syntax/reader/tree.h"

namespace roworacle::reader {

ElementPtr build_element(const Tree& tree);

}  // namespace roworacle::reader
