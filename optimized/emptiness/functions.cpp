#include "optimized/emptiness/functions.h"

#include <algorithm>

#include "optimized/emptiness/layers.h"
#include "optimized/types/arities.h"

namespace roworacle::optimized {
namespace {

const Specimen* find_of_arity(Emptiness& emptiness, Edge functions, std::size_t arity) {
  if (functions == kNothing) return nullptr;
  Store& store = emptiness.store();
  HeldValues pairs;
  const auto escaping = [&](Edge allowed, Level arrow) {
    return store.of_records(store.meet(allowed, store.literal(arrow)));
  };
  const auto has_function = [&](const Clause& clause) {
    pairs.clear();
    const Edge allowed = store.all_of(clause.positive, false);
    return std::ranges::all_of(clause.negative, [&](Level arrow) {
      pairs.push_back({0, emptiness.find(escaping(allowed, arrow))});
      return pairs.back().value != nullptr;
    });
  };
  const auto consequences_of = [&](const Levels& positive) -> Consequences {
    return [&, allowed = store.all_of(positive, false)](Level arrow) {
      // An assumption may fall, and a function found meanwhile must be in the type all the same.
      const bool is_implied = emptiness.decide(escaping(allowed, arrow)) == Emptiness::Status::Empty;
      return is_implied ? std::optional(true) : std::nullopt;
    };
  };
  const bool found =
      any_layer(store, functions, consequences_of, [&](Edge layer) { return any_clause(store, layer, has_function); });
  return found ? emptiness.specimens().function(pairs, arity) : nullptr;
}

}  // namespace

const Specimen* find_function(Emptiness& emptiness, const Parts& parts) {
  if (const Specimen* function = find_of_arity(emptiness, parts.functions, 1)) return function;
  Store& store = emptiness.store();
  for (const std::size_t arity : arities_in(store, parts.arities)) {
    if (const Specimen* function = find_of_arity(emptiness, body_of(store, parts.arities, arity), arity))
      return function;
  }
  return nullptr;
}

}  // namespace roworacle::optimized
