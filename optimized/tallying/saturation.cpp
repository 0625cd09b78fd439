#include "optimized/tallying/saturation.h"

#include <absl/container/flat_hash_set.h>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

class Saturation {
 public:
  Saturation(Normaliser& normaliser, Wanted wanted)
      : normaliser_(normaliser), unknowns_(normaliser.unknowns()), workspace_(unknowns_.workspace()), wanted_(wanted) {}

  void extend(const ConstraintSet& set) {
    require_stack();
    if (has_enough_ || subsumed(workspace_.emptiness, set, saturated_)) return;
    const Type excess = first_excess(set);
    if (excess == kNothing && wanted_ == Wanted::One && set.tangled == kNothing) {
      saturated_ = {set};
      has_enough_ = true;
      return;
    }
    if (excess == kNothing) return add_alternative(workspace_.emptiness, saturated_, set);
    normalised_.insert(excess);
    for (const ConstraintSet& stronger : both(unknowns_, {set}, normaliser_.empty_if(excess))) extend(stronger);
    normalised_.erase(excess);
  }

  Alternatives take() { return std::move(saturated_); }

 private:
  // What a lower bound has beyond its upper bound, and the set does not yet make empty. The first variable goes first,
  // because its bounds tighten those of later ones.
  Type first_excess(const ConstraintSet& set) {
    Level first = kLeaf;
    Type found = kNothing;
    workspace_.meter.spend(1 + set.bounds.size());
    for (const Bound& bound : set.bounds) {
      if (first != kLeaf && unknowns_.precedes(first, bound.variable)) continue;
      const Type excess = workspace_.store.minus(bound.lower, bound.upper);
      if (normalised_.contains(excess) || workspace_.emptiness.empty(excess)) continue;
      first = bound.variable;
      found = excess;
    }
    return found;
  }

  Normaliser& normaliser_;
  Unknowns& unknowns_;
  Workspace& workspace_;
  Wanted wanted_;
  bool has_enough_ = false;
  // On the way to the current set.
  absl::flat_hash_set<Type> normalised_;
  Alternatives saturated_;
};

}  // namespace

Alternatives saturate(Normaliser& normaliser, std::span<const Type> constraints, Wanted wanted) {
  Alternatives sets = always();
  for (const Type constraint : constraints) {
    sets = both(normaliser.unknowns(), std::move(sets), normaliser.empty_if(constraint));
    if (sets.empty()) return sets;
  }
  Saturation saturation(normaliser, wanted);
  for (const ConstraintSet& set : sets) saturation.extend(set);
  return saturation.take();
}

}  // namespace roworacle::optimized
