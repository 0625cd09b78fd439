// `simplify`, `lower` and `upper`: terms that say less than their size suggests, and cycles that a printer may take for
// lists.
#include <memory>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/disguise.h"
#include "fuzz/generators/families/operators/gradual_operands.h"
#include "fuzz/generators/families/operators/operands.h"
#include "fuzz/generators/families/operators/operators.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/families/relations/junctions.h"
#include "fuzz/generators/rewriting/blur.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

// The definition of `list` or of `nonempty_list`, and half of the time a slip away from it.
Term draw_spelled_list(Workbench& bench) {
  Terms& terms = bench.terms;
  const Term self = terms.declare_recursion();
  const Term item = draw_part(bench);
  const Term end = bench.has(Feature::Lists) && !bench.chance(35) ? terms.make(EmptyList{}) : draw_part(bench);
  Terms::define_recursion(
      self, bench.chance(50) ? terms.cons(item, bench.either(self, end)) : bench.either(end, terms.cons(item, self)));
  return bench.chance(50) ? draw_slip(bench, self, kType) : self;
}

Term draw_wordy_type(Workbench& bench) {
  const bool can_spell_lists = bench.has(Feature::Cons) && bench.has(Feature::Recursion);
  switch (bench.weighted(
      {4, 2, bench.has_records() ? 3U : 0U, can_spell_lists ? 5U : 0U, 9, bench.keeps_to_core() ? 0U : 14U})) {
    case 1: return draw_roundabout(bench);
    case 2: return draw_record_formula(bench, bench.between(2, 4));
    case 3: return draw_spelled_list(bench);
    case 4:
      if (const Term structured = draw_structured(bench)) return structured;
      break;
    // A printer merges members and drops negations by rules that look at two or three neighbouring terms.
    case 5:
      if (const Term formula = draw_further_formula(bench, bench.between(2, 4))) return formula;
      break;
    default: break;
  }
  return draw_type(bench, bench.between(4, 12));
}

Kind draw_kind(Workbench& bench, const Scope& scope) {
  const bool rows = scope.features.has(Feature::Rows) && bench.has_plain_tails();
  const bool fields = scope.features.has(Feature::FieldTypes);
  const auto sort = static_cast<Sort>(bench.weighted({18, fields ? 1U : 0U, rows ? 2U : 0U}));
  return {sort, sort == Sort::Row ? bench.some_labels(30) : Labels{}};
}

Term draw_wordy_term(Workbench& bench, const Kind& kind) {
  if (kind.sort == Sort::Type) return disguise(bench, draw_wordy_type(bench));
  const Term term = draw_term(bench, kind, bench.between(3, 9));
  return draw_equivalent(bench, term, kind, bench.below(3));
}

Case draw_bound(Choices& choices, const Scope& scope, BoundSide side) {
  auto terms = std::make_shared<Terms>();
  Features wanted = draw_further_forms(choices, scope.features);
  // A cycle through a contravariant place needs both bounds of its name.
  const bool cyclic = choices.below(4) == 3;
  if (cyclic) wanted = wanted | Features{Feature::Recursion, Feature::Arrows};
  Workbench bench(choices, *terms, scope.features, wanted);
  const Kind kind = draw_kind(bench, scope);
  Term term = cyclic || bench.chance(50) ? draw_term(bench, kind, bench.between(4, 10)) : draw_wordy_term(bench, kind);
  if (scope.features.has(Feature::Dynamic) && !bench.chance(5)) term = draw_blurred(bench, term, kind).term;
  return small_is_easy({Operation{BoundOf{term, side}}, terms}, "bound");
}

}  // namespace

Case draw_simplify(Choices& choices, const Scope& scope) {
  auto terms = std::make_shared<Terms>();
  const Features wanted =
      draw_further_forms(choices, scope.features) | Features{Feature::Intersection, Feature::Negation};
  Workbench bench(choices, *terms, scope.features, wanted);
  const bool is_long = bench.has(Feature::Intersection) && bench.has_plain_tails() && bench.chance(4);
  const Term term = is_long ? draw_long_union(bench) : draw_wordy_term(bench, draw_kind(bench, scope));
  return perhaps_gradual(bench, scope, {Operation{Simplify{term}}, terms}, "simplify");
}

Case draw_lower(Choices& choices, const Scope& scope) { return draw_bound(choices, scope, BoundSide::Lower); }

Case draw_upper(Choices& choices, const Scope& scope) { return draw_bound(choices, scope, BoundSide::Upper); }

}  // namespace roworacle::fuzz
