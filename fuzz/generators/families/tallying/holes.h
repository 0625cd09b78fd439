// Places for a variable under a tuple, a list, an arrow of another arity, a key domain or a rest.
#pragma once

#include <cstddef>

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// An operand of a constructor. Any type may stand there, and it guards a cycle.
struct Hole {
  Term around;
  std::size_t position;

  Term filled_with(Terms& terms, Term type) const;
};

bool can_draw_holes(const Workbench& bench);
// The other operands are leaves.
Hole draw_hole(Workbench& bench);

}  // namespace roworacle::fuzz
