#include "fuzz/generators/families/operators/gradual_operands.h"

#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/blur.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

// A member that may or may not be there, and that often lies outside the operator's domain.
Term draw_possible_member(Workbench& bench, Term operand) {
  Term possible = bench.terms.any();
  const std::size_t way = bench.has(Feature::Intersection) ? bench.weighted({2, 3, 3}) : 0;
  if (way != 0) possible = draw_slip(bench, operand, kType);
  if (way == 2) possible = bench.either(possible, draw_type(bench, bench.between(1, 4)));
  return draw_unknown_below(bench, possible);
}

Term draw_gradual_operand(Workbench& bench, Term operand) {
  const Kind kind = kind_of(operand);
  if (kind.sort == Sort::Type && bench.chance(20)) return bench.either(operand, draw_possible_member(bench, operand));
  // Many blurs empty a product, and then its lower bound has nothing to lose.
  return draw_blurred(bench, operand, kind, bench.chance(30) ? Keep::Lower : Keep::Neither).term;
}

}  // namespace

Case perhaps_gradual(Workbench& bench, const Scope& scope, const Query& query, std::string_view origin) {
  if (!scope.features.has(Feature::Dynamic) || !bench.chance(25)) return small_is_easy(query, origin);
  // The operand, and the value that `extend`, `put` or `insert` adds.
  std::vector<Term> terms = terms_of(query);
  const std::size_t which = terms.size() == 1 ? 0 : bench.weighted({3, 4, 3});
  if (which != 1) terms.front() = draw_gradual_operand(bench, terms.front());
  if (which != 0) terms.back() = draw_blurred(bench, terms.back(), kType).term;
  return small_is_easy(with_terms(query, terms), "gradual-operator");
}

}  // namespace roworacle::fuzz
