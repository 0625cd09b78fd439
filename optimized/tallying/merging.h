// Constraint sets in normal form, and sets of them. They are kept merged (fig:mrules), and none implies another.
#pragma once

#include <absl/container/inlined_vector.h>

#include <vector>

#include "optimized/tallying/unknowns.h"

namespace roworacle::optimized {

// `lower <= variable <= upper`, both of the variable's kind.
struct Bound {
  Level variable;
  Type lower;
  Type upper;
};

struct ConstraintSet {
  // Sorted by level, one for each variable.
  absl::InlinedVector<Bound, 4> bounds;
  // Records that must be empty, and that bound no variable until harmonisation has split one.
  Type tangled = kNothing;
};

// A substitution satisfies these when it satisfies one of the sets.
using Alternatives = std::vector<ConstraintSet>;

inline Alternatives always() { return {ConstraintSet{}}; }
inline Alternatives never() { return {}; }
inline bool is_always(const Alternatives& sets) {
  return sets.size() == 1 && sets.front().bounds.empty() && sets.front().tangled == kNothing;
}

// Rules MLB and MUB. It lists the variables whose bounds change, and returns false when two bounds clash whatever the
// other variables become.
bool tighten(const Unknowns& unknowns, ConstraintSet& set, const ConstraintSet& more, Levels& changed);

// Whether some alternative has all the solutions of `set`, as far as their bounds show.
bool subsumed(Emptiness& emptiness, const ConstraintSet& set, const Alternatives& sets);

void add_alternative(Emptiness& emptiness, Alternatives& sets, ConstraintSet set);
// The paper's ⊔ and ⊓.
Alternatives either(Emptiness& emptiness, Alternatives left, Alternatives right);
Alternatives both(const Unknowns& unknowns, Alternatives left, Alternatives right);

}  // namespace roworacle::optimized
