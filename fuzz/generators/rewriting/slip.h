// One small change to a term, of the sort that an implementation may fail to notice.
#pragma once

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// The result may be larger, smaller, incomparable or, by luck, equivalent.
Term draw_slip(Workbench& bench, Term term, const Kind& kind);

// These results are certain to lie below the term, or above it.
Term draw_subtype(Workbench& bench, Term term, const Kind& kind);
Term draw_supertype(Workbench& bench, Term term, const Kind& kind);

}  // namespace roworacle::fuzz
