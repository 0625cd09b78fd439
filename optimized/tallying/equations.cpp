#include "optimized/tallying/equations.h"

namespace roworacle::optimized {

Assignments equations_of(Unknowns& unknowns, const ConstraintSet& set) {
  Store& store = unknowns.workspace().store;
  Assignments equations;
  for (const auto [variable, lower, upper] : set.bounds) {
    if (unknowns.workspace().emptiness.subtype(upper, lower)) {
      equations.push_back({variable, upper});
      continue;
    }
    const Type remainder = store.of_variable(unknowns.remainder_of(variable));
    equations.push_back({variable, store.meet(store.join(lower, remainder), upper)});
  }
  return equations;
}

}  // namespace roworacle::optimized
