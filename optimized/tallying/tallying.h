// Tallying (sec:tallying): the substitutions that make some types empty.
#pragma once

#include <span>
#include <vector>

#include "optimized/tallying/saturation.h"
#include "optimized/tallying/unknowns.h"

namespace roworacle::optimized {

struct Unifiers {
  // They may also bind fresh variables, which no value mentions.
  std::vector<Assignments> found;
  // Every solution is an instance of one that was found. Where one was wanted, this matters only if none was found.
  bool complete = true;
};

Unifiers make_empty(Unknowns& unknowns, std::span<const Type> constraints, Wanted wanted = Wanted::All);

}  // namespace roworacle::optimized
