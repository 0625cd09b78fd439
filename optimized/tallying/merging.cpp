#include "optimized/tallying/merging.h"

#include <algorithm>

namespace roworacle::optimized {
namespace {

bool implies(Emptiness& emptiness, const ConstraintSet& strong, const ConstraintSet& weak) {
  emptiness.store().meter().spend(1 + strong.bounds.size() / 4);
  if (!std::ranges::includes(strong.bounds, weak.bounds, {}, &Bound::variable, &Bound::variable)) return false;
  const Bound* tight = strong.bounds.begin();
  for (const Bound& loose : weak.bounds) {
    while (tight->variable != loose.variable) ++tight;
    if (!emptiness.subtype(loose.lower, tight->lower) || !emptiness.subtype(tight->upper, loose.upper)) return false;
  }
  return emptiness.subtype(weak.tangled, strong.tangled);
}

}  // namespace

bool tighten(const Unknowns& unknowns, ConstraintSet& set, const ConstraintSet& more, Levels& changed) {
  Store& store = unknowns.workspace().store;
  store.meter().spend(1 + set.bounds.size() / 8 + more.bounds.size());
  set.tangled = store.join(set.tangled, more.tangled);
  for (const Bound& added : more.bounds) {
    Bound* bound = std::ranges::lower_bound(set.bounds, added.variable, {}, &Bound::variable);
    if (bound == set.bounds.end() || bound->variable != added.variable) {
      set.bounds.insert(bound, added);
      changed.push_back(added.variable);
      continue;
    }
    const Bound tighter{added.variable, store.join(bound->lower, added.lower), store.meet(bound->upper, added.upper)};
    if (tighter.lower == bound->lower && tighter.upper == bound->upper) continue;
    *bound = tighter;
    changed.push_back(added.variable);
    const Type excess = store.minus(bound->lower, bound->upper);
    if (unknowns.rigid(excess) && unknowns.workspace().emptiness.inhabited(excess)) return false;
  }
  return true;
}

bool subsumed(Emptiness& emptiness, const ConstraintSet& set, const Alternatives& sets) {
  return std::ranges::any_of(sets, [&](const ConstraintSet& other) { return implies(emptiness, set, other); });
}

void add_alternative(Emptiness& emptiness, Alternatives& sets, ConstraintSet set) {
  if (subsumed(emptiness, set, sets)) return;
  std::erase_if(sets, [&](const ConstraintSet& other) { return implies(emptiness, other, set); });
  sets.push_back(std::move(set));
}

Alternatives either(Emptiness& emptiness, Alternatives left, Alternatives right) {
  if (left.empty()) return right;
  for (ConstraintSet& set : right) add_alternative(emptiness, left, std::move(set));
  return left;
}

Alternatives both(const Unknowns& unknowns, Alternatives left, Alternatives right) {
  if (is_always(left)) return right;
  if (is_always(right)) return left;
  Emptiness& emptiness = unknowns.workspace().emptiness;
  Alternatives product;
  for (ConstraintSet& set : left) {
    if (right.size() > 1 && subsumed(emptiness, set, right)) {
      add_alternative(emptiness, product, std::move(set));
      continue;
    }
    for (const ConstraintSet& more : right) {
      ConstraintSet merged = set;
      Levels changed;
      if (tighten(unknowns, merged, more, changed)) add_alternative(emptiness, product, std::move(merged));
    }
  }
  return product;
}

}  // namespace roworacle::optimized
