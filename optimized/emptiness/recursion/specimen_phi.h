// Φ for a clause with recursive fields.
//
// It asks nothing of the fields while it runs. Each is a finite set, the specimens in its stock, so the search for a
// record that escapes every atom is a plain constraint problem. If there is none, the branches that the refutation
// needed each end in a field without specimens. Only those become conjectures (see stock.h), on which the search waits.
#pragma once

#include <optional>

#include "optimized/emptiness/box.h"
#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

// The fields of a record that is in the box and in none of the atoms. No spare key escapes one of the atoms.
std::optional<HeldValues> escape_by_specimens(Emptiness& emptiness, const Box& box, const Levels& atoms);

}  // namespace roworacle::optimized
