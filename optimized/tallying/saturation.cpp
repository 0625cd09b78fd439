#include "optimized/tallying/saturation.h"

#include <absl/container/flat_hash_set.h>

#include <utility>
#include <vector>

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

  // Extends the set by one alternative of each choice, depth first. `tried` has, for each choice, the sets that came to
  // it in vain.
  void choose(const ConstraintSet& set, std::span<const Alternatives> choices, std::span<Alternatives> tried) {
    if (choices.empty()) return extend(set);
    require_stack();
    if (has_enough_ || subsumed(workspace_.emptiness, set, tried.front())) return;
    for (const ConstraintSet& stronger : both(unknowns_, {set}, choices.front())) {
      choose(stronger, choices.subspan(1), tried.subspan(1));
    }
    if (!has_enough_) add_alternative(workspace_.emptiness, tried.front(), set);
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
  std::vector<Alternatives> choices;
  for (const Type constraint : constraints) {
    Alternatives alternatives = normaliser.empty_if(constraint);
    if (wanted == Wanted::One && alternatives.size() > 1) {
      choices.push_back(std::move(alternatives));
      continue;
    }
    sets = both(normaliser.unknowns(), std::move(sets), std::move(alternatives));
    if (sets.empty()) return sets;
  }
  Saturation saturation(normaliser, wanted);
  std::vector<Alternatives> tried(choices.size());
  for (const ConstraintSet& set : sets) saturation.choose(set, choices, tried);
  return saturation.take();
}

}  // namespace roworacle::optimized
