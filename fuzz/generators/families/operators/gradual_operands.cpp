#include "fuzz/generators/families/operators/gradual_operands.h"

#include <cstdint>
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

// Many blurs empty a type, and then its lower bound has nothing to lose. So with that chance the bound is kept.
Term draw_blurred_keeping(Workbench& bench, Term term, const Kind& kind, std::uint32_t percent) {
  return draw_blurred(bench, term, kind, bench.chance(percent) ? Keep::Lower : Keep::Neither).term;
}

Term draw_gradual_operand(Workbench& bench, Term operand) {
  const Kind kind = kind_of(operand);
  if (kind.sort == Sort::Type && bench.chance(20)) return bench.either(operand, draw_possible_member(bench, operand));
  // An operator that meets no static part, or one that only seems to be there, takes a path of its own.
  const Term unknown = kind.sort == Sort::Type && bench.chance(25) ? draw_wholly_unknown(bench, operand) : nullptr;
  if (unknown != nullptr) return unknown;
  return draw_blurred_keeping(bench, operand, kind, 30);
}

}  // namespace

Case perhaps_gradual(Workbench& bench, const Scope& scope, const Query& query, std::string_view origin) {
  if (!scope.features.has(Feature::Dynamic) || !bench.chance(25)) return small_is_easy(query, origin);
  // The operand, and the value that `extend`, `put` or `insert` adds.
  std::vector<Term> terms = terms_of(query);
  const std::size_t which = terms.size() == 1 ? 0 : bench.weighted({3, 4, 3});
  if (which != 1) terms.front() = draw_gradual_operand(bench, terms.front());
  if (which != 0) terms.back() = draw_blurred_keeping(bench, terms.back(), kType, 50);
  return small_is_easy(with_terms(query, terms), "gradual-operator");
}

}  // namespace roworacle::fuzz
