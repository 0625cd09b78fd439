// Elements at the edge of a term.
#pragma once

#include "fuzz/generators/drawing/workbench.h"
#include "reference/syntax/element.h"

namespace roworacle::fuzz {

// An element of the kind that has the shape of the term. At each node it strays with the chance `miss`, in percent.
// Connectives are not decided, so even an element that never strays need not belong to the term.
ElementPtr draw_element(Workbench& bench, Term term, const Kind& kind, std::uint32_t miss);

}  // namespace roworacle::fuzz
