#include "optimized/tallying/normalisation.h"

#include <algorithm>
#include <optional>

#include "optimized/emptiness/record_clauses.h"
#include "optimized/tallying/decomposition.h"
#include "optimized/types/arities.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {

Normaliser::Normaliser(Unknowns& unknowns, Overlap overlap)
    : unknowns_(unknowns),
      overlap_(overlap),
      store_(unknowns.workspace().store),
      emptiness_(unknowns.workspace().emptiness) {}

Alternatives Normaliser::empty_if(Type type) {
  // Substitution preserves subtyping, so what is empty stays so.
  if (emptiness_.empty(type)) return always();
  if (unknowns_.rigid(type)) return never();
  Estimate& estimate = estimates_[type];
  if (estimate.exact) return estimate.sets;
  if (estimate.place == kNoPlace) return refine(type, estimate);
  estimate.relied_on = true;
  reliance_.oldest = std::min(reliance_.oldest, estimate.place);
  return estimate.sets;
}

// The first type of a cycle repeats the rounds. Its own shrinking asks for no further one: where its old estimate held,
// the new one is a fixed point or false.
Alternatives Normaliser::refine(Type type, Estimate& estimate) {
  require_stack();
  const auto place = static_cast<std::uint32_t>(round_.size());
  const Reliance by_caller = reliance_;
  while (true) {
    reliance_ = {};
    round_.push_back(&estimate);
    estimate.place = place;
    estimate.relied_on = false;
    Alternatives sets = store_.is_leaf(type) ? by_parts(type) : by_variables(type);
    const auto is_kept = [&](const ConstraintSet& set) { return subsumed(emptiness_, set, sets); };
    const bool has_shrunk = estimate.relied_on && !std::ranges::all_of(estimate.sets, is_kept);
    store_.meter().retain((1 + sets.size()) * sizeof(ConstraintSet));
    estimate.sets = std::move(sets);
    // An estimate only errs towards solutions, so a failure is final.
    const bool is_first = reliance_.oldest >= place;
    estimate.exact = estimate.sets.empty() || (is_first && !reliance_.shaken);

    if (!is_first && !estimate.exact) {
      reliance_ = {std::min(by_caller.oldest, reliance_.oldest), by_caller.shaken || reliance_.shaken || has_shrunk};
      return estimate.sets;
    }
    end_round(place, is_first && !reliance_.shaken && !has_shrunk);
    if (!estimate.exact) continue;
    reliance_ = by_caller;
    return estimate.sets;
  }
}

void Normaliser::end_round(std::uint32_t first_place, bool exact) {
  for (; round_.size() > first_place; round_.pop_back()) {
    round_.back()->place = kNoPlace;
    round_.back()->exact |= exact;
  }
}

Level Normaliser::interpolant(Edge records, const VariableInfo& kind) {
  const auto [entry, is_new] = interpolants_.try_emplace({records, kind.lacked}, kLeaf);
  if (is_new) entry->second = unknowns_.fresh_interpolant(kind);
  return entry->second;
}

// Rule Ntlv, on the first flexible variable at the top.
Alternatives Normaliser::by_variables(Type type) {
  const Diagrams::Listing listing = store_.list(type);
  std::optional<Level> first;
  for (const Diagrams::Listed& listed : listing) {
    const Level level = store_.level(listed.edge);
    if (level != kLeaf && unknowns_.flexible(level) && (!first || unknowns_.precedes(level, *first))) first = level;
  }
  const auto is_field = [&](Level variable) { return store_.info(variable).sort == Sort::Field; };
  if (first && is_field(*first)) return bound(*first, type);

  // No type depends on a field variable or holds `absent`, so a type variable gets neither in a bound.
  if (!store_.disjoint(type, store_.absent())) return never();
  if (first) {
    const Type untagged = store_.forget(type, is_field);
    return untagged == type ? bound(*first, type) : empty_if(untagged);
  }
  // A fixed variable never makes a type empty.
  Alternatives result = always();
  for (const Diagrams::Listed& listed : listing) {
    if (store_.is_leaf(listed.edge) && !result.empty())
      result = both(unknowns_, std::move(result), empty_if(listed.edge));
  }
  return result;
}

// `v & inside | ~v & outside` is empty when `outside <= v <= ~inside`. What the two sides share must be empty whatever
// v is; finding that out now keeps it from the bounds.
Alternatives Normaliser::bound(Level variable, Type type) {
  const Type inside = store_.cofactor(type, variable, true);
  const Type outside = store_.cofactor(type, variable, false);
  const Type top = store_.top(store_.info(variable).sort);
  const Type lower = emptiness_.subtype(outside, inside) ? kNothing : outside;
  const Type upper = emptiness_.subtype(inside, outside) ? top : store_.minus(top, inside);
  Alternatives shared = empty_if(store_.meet(inside, outside));
  if (lower == kNothing && upper == top) return shared;
  return both(unknowns_, std::move(shared), {ConstraintSet{{{variable, lower, upper}}}});
}

Alternatives Normaliser::by_parts(Type leaf) {
  const Parts parts = store_.parts(leaf);
  if (!parts.constants.empty()) return never();
  Alternatives result = of_records(Part::Records, parts.records);
  for (const Part part : {Part::Functions, Part::Tuples, Part::Conses}) {
    if (result.empty() || parts[part] == kNothing) continue;
    result = both(unknowns_, std::move(result),
                  part == Part::Functions ? of_functions(parts[part]) : of_records(part, parts[part]));
  }
  for (const std::size_t arity : arities_in(store_, parts.arities)) {
    if (!result.empty())
      result = both(unknowns_, std::move(result), of_functions(body_of(store_, parts.arities, arity)));
  }
  return result;
}

// A clause of functions is empty when its positive arrows forbid every pair that would escape some negated one.
Alternatives Normaliser::of_functions(Edge functions) {
  Alternatives result = always();
  any_clause(store_, functions, [&](const Clause& clause) {
    const Edge allowed = store_.all_of(clause.positive, false);
    Alternatives some = never();
    for (const Level arrow : clause.negative) {
      if (is_always(some)) break;
      const Type escaping = store_.of_records(store_.meet(allowed, store_.literal(arrow)));
      some = either(emptiness_, std::move(some), empty_if(escaping));
    }
    result = both(unknowns_, std::move(result), std::move(some));
    return result.empty();
  });
  return result;
}

Alternatives Normaliser::of_records(Part part, Edge diagram) {
  Alternatives result = always();
  const auto fails = [&](RecordClause& clause) {
    const auto flexible = [&](Level variable) { return unknowns_.flexible(variable); };
    const bool has_row = std::ranges::any_of(clause.tagged, flexible) || std::ranges::any_of(clause.untagged, flexible);
    Alternatives here = has_row ? decompose(*this, clause) : of_box(clause.box, clause.negated);
    result = both(unknowns_, std::move(result), std::move(here));
    return result.empty();
  };
  any_record_clause(store_, part, diagram, [&](RecordClause& clause) {
    // A cut in another field would show in the bounds.
    const auto is_rigid = [&](LabelId label) {
      return clause.tagged.empty() && clause.untagged.empty() && unknowns_.rigid(clause.box.at(label));
    };
    return any_piece(store_, clause, is_rigid, fails);
  });
  return result;
}

// Φ: a field of the box is empty, or the negated atoms cover it.
Alternatives Normaliser::of_box(Box& box, const Levels& negated) {
  Alternatives result = never();
  for (const Cell& cell : box.cells()) {
    result = either(emptiness_, std::move(result), empty_if(cell.type));
    if (is_always(result)) return result;
  }
  return either(emptiness_, std::move(result), covered_if(box, negated));
}

// No spare key leads from one rest out of the other.
Alternatives Normaliser::included_if(Rest mine, Rest theirs) {
  Alternatives result = always();
  if (store_.rest_implies(mine, theirs)) return result;
  for (KeyClass keys = kLabels; keys <= kOtherKeys && !result.empty(); ++keys) {
    const Type beyond = store_.minus(store_.unlisted(mine, keys), store_.unlisted(theirs, keys));
    result = both(unknowns_, std::move(result), empty_if(beyond));
  }
  return result;
}

// Each way out of one atom must be empty, or covered by the others. The atom with the fewest ways goes first.
// Where a spare key leads out of it, it covers nothing that matters, and the others must do without it.
Alternatives Normaliser::covered_if(Box& box, const Levels& negated) {
  require_stack();
  Levels others;
  std::optional<std::pair<Level, Cells>> narrowest;
  for (Level atom : negated) {
    store_.meter().spend();
    const Alternatives included = included_if(box.rest(), store_.atom(atom).rest);
    if (included.empty()) continue;
    Cells ways;
    const bool disjoint = box.any_field(store_.atom(atom), [&](LabelId label, Type mine, Type theirs) {
      if (emptiness_.subtype(mine, theirs)) return false;
      ways.push_back({label, theirs});
      return emptiness_.disjoint(mine, theirs);
    });
    if (disjoint) continue;
    if (ways.empty() && is_always(included)) return always();
    if (narrowest && narrowest->second.size() <= ways.size()) {
      others.push_back(atom);
      continue;
    }
    if (narrowest) others.push_back(narrowest->first);
    narrowest.emplace(atom, std::move(ways));
  }
  if (!narrowest) return never();

  // A rigid way out is the likeliest to fail. Once it is dealt with, the later ways need not overlap it.
  Cells& ways = narrowest->second;
  const auto is_rigid = [&](const Cell& way) {
    return unknowns_.rigid(box.at(way.label)) && unknowns_.rigid(way.type);
  };
  std::ranges::partition(ways, is_rigid);
  const Box::Mark start = box.mark();
  Alternatives result = included_if(box.rest(), store_.atom(narrowest->first).rest);
  const bool needs_no_bound = is_always(result);
  for (const Cell& way : ways) {
    const Box::Mark mark = box.mark();
    box.narrow(way.label, ~way.type);
    Alternatives closed = empty_if(box.at(way.label));
    if (!is_always(closed)) closed = either(emptiness_, std::move(closed), covered_if(box, others));
    box.undo(mark);
    result = both(unknowns_, std::move(result), std::move(closed));
    if (result.empty()) break;
    if (is_rigid(way)) box.narrow(way.label, way.type);
  }
  box.undo(start);
  return needs_no_bound ? result : either(emptiness_, std::move(result), covered_if(box, others));
}

}  // namespace roworacle::optimized
