#include "fuzz/generators/families/tallying/holes.h"

#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {

Term Hole::filled_with(Terms& terms, Term type) const { return with_operand(terms, around, position, type); }

bool can_draw_holes(const Workbench& bench) {
  return bench.has_tuples() || bench.has_keys() ||
         bench.vocabulary.features.meets({Feature::Lists, Feature::Cons, Feature::Arities});
}

Hole draw_hole(Workbench& bench) {
  using F = Feature;
  Terms& terms = bench.terms;
  std::vector<Term> leaves(3);
  for (Term& leaf : leaves) leaf = bench.pick(bench.vocabulary.leaves);
  const auto weight = [&](Feature feature, std::uint32_t share) { return bench.has(feature) ? share : 0; };
  const auto anywhere_in = [&](Term around) { return Hole{around, bench.below(operands(around).size())}; };
  switch (bench.weighted({weight(F::Tuples, 4), weight(F::OpenTuples, 2), weight(F::TupleRests, 2), weight(F::Lists, 3),
                          weight(F::Lists, 2), weight(F::Cons, 3), weight(F::Arities, 3), weight(F::KeyDomains, 4),
                          weight(F::RecordRests, 2)})) {
    case 0: return anywhere_in(terms.tuple({leaves[0], leaves[1]}));
    case 1: return {terms.tuple({leaves[0]}, Tail::open()), 0};
    case 2: return anywhere_in(terms.tuple({leaves[0]}, Tail::with_rest(leaves[1])));
    case 3: return {terms.make(List{leaves[0]}), 0};
    // What may stand at the end of a list depends on the features.
    case 4: return {terms.make(NonemptyList{leaves[0], terms.make(EmptyList{})}), 0};
    case 5: return anywhere_in(terms.cons(leaves[0], leaves[1]));
    case 6: return anywhere_in(terms.arrow_of({leaves[0], leaves[1]}, leaves[2]));
    case 7: {
      const KeyDomain domain = draw_key_domain(bench);
      return {terms.record({}, draw_plain_tail(bench), {{domain, leaves[0]}}), 0};
    }
    default: return {terms.record({}, Tail::with_rest(leaves[0])), 0};
  }
}

}  // namespace roworacle::fuzz
