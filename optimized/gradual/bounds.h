// A gradual term is its two bounds. The diagrams never see `dynamic`.
#pragma once

#include <span>

#include "optimized/simplifier/simplifier.h"
#include "optimized/types/term_bounds.h"

namespace roworacle::optimized {

// The bounds go into `terms`.
TermBounds bounds_of_dynamic(Terms& terms, std::span<const Term> roots);

// `L | dynamic & U` for a type or a field-type with these bounds, without the parts that say nothing.
Term term_between(Workspace& workspace, Type lower, Type upper, Terms& terms);

}  // namespace roworacle::optimized
