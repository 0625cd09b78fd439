#include "fuzz/generators/families/extremes.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/blur.h"
#include "fuzz/generators/rewriting/validity.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// The greatest or the least inhabited type of the constructor that the term starts with. Null if the case has none.
Term draw_end_of_its_kind(Workbench& bench, Term term) {
  while (!is_constructor(term) && !operands(term).empty()) term = operands(term).front();
  Terms& terms = bench.terms;
  const bool greatest = bench.chance(70);
  const Tail tail = greatest ? Tail::open() : Tail::closed();
  if (term->is<Record>()) return terms.record({}, tail);
  if (term->is<Tuple>()) return bench.tuple({}, tail);
  if (!term->is<List>() && !term->is<NonemptyList>() && !term->is<Cons>()) return nullptr;
  if (!greatest) return bench.empty_list();
  return bench.chance(50) ? bench.list(terms.any()) : bench.nonempty_list(terms.any(), terms.any());
}

Term draw_extreme(Workbench& bench, Term old, bool gradual) {
  Terms& terms = bench.terms;
  Term made = nullptr;
  switch (bench.weighted({5, 4, 3, 1, 3, gradual ? 2U : 0U, gradual ? 1U : 0U})) {
    case 1: return terms.none();
    case 2: return draw_empty(bench, kType);
    case 3: made = bench.negation(draw_empty(bench, kType), kType); break;
    case 4: made = draw_end_of_its_kind(bench, old); break;
    case 5: return draw_unknown_below(bench, terms.any());
    case 6: made = draw_unknown_below(bench, draw_empty(bench, kType)); break;
    default: break;
  }
  return made != nullptr ? made : terms.any();
}

}  // namespace

Case perhaps_extreme(Choices& choices, const Scope& scope, Case drawn, std::uint32_t percent) {
  if (percent == 0 || choices.below(100) + percent < 100) return drawn;
  std::vector<Term> terms = terms_of(drawn.query);
  if (std::ranges::any_of(terms, [](Term term) { return term->sort != Sort::Type; })) return drawn;
  const Features used = features_of(drawn.query);
  // A second vocabulary would give the same row variable another kind.
  Workbench bench(choices, *drawn.query.terms, scope.features.without(kVariableFeatures), used);
  const bool all = bench.chance(drawn.query.as<Operation>() != nullptr ? 25 : 70);
  const std::size_t one = bench.below(terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (all || i == one) terms[i] = draw_extreme(bench, terms[i], used.has(Feature::Dynamic));
  }
  Query query = with_terms(drawn.query, terms);
  return is_valid(query) && scope.admits(query) ? small_is_easy(std::move(query), "extremes") : drawn;
}

}  // namespace roworacle::fuzz
