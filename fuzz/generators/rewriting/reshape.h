// The slips that change the shape of a tuple, a list, an arrow's parameters or a record's keys, and leave the operands
// be.
#pragma once

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// Each gives null when it has no change to offer, and draws nothing in a case that keeps to the core features.
Term draw_wider_shape(Workbench& bench, Term term);
Term draw_narrower_shape(Workbench& bench, Term term);
Term draw_other_shape(Workbench& bench, Term term);

}  // namespace roworacle::fuzz
