// A plain constructor against its own complement, or against that of a near twin. Many checkers answer these by a test
// of disjointness that has code of its own. It tends to forget the elements that have nothing where the twins differ.
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/families/relations/questions.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

// It holds the record that has no field.
Term draw_undemanding_record(Workbench& bench) {
  Terms& terms = bench.terms;
  std::vector<Field> fields(1 + bench.weighted({3, 2}));
  for (std::size_t i = 0; i < fields.size(); ++i)
    fields[i] = {bench.vocabulary.labels[i], bench.chance(45) ? terms.absent() : terms.optional(draw_type(bench, 1))};
  return terms.record(std::move(fields), draw_plain_tail(bench));
}

Sides draw_twins(Workbench& bench) {
  const bool undemanding = bench.has_plain_tails() && bench.has(Feature::OptionalFields) && bench.chance(45);
  const Term term = undemanding ? draw_undemanding_record(bench) : draw_constructor(bench, bench.between(2, 3));
  switch (bench.weighted({undemanding ? 6U : 1U, 1, undemanding ? 2U : 9U, undemanding ? 4U : 0U})) {
    case 0: return {term, term};
    case 1: return {term, draw_slip(bench, term, kType)};
    case 2: return draw_clash(bench, term, kType);
    // The twin demands a field.
    default: return {term, with_operand(bench.terms, term, 0, draw_type(bench, 1))};
  }
}

}  // namespace

Sides complements(Workbench& bench) {
  Terms& terms = bench.terms;
  Sides twins = draw_twins(bench);
  if (bench.chance(50)) std::swap(twins.left, twins.right);
  const auto [one, other] = std::pair(twins.left, twins.right);
  const std::uint32_t with_intersection = bench.has(Feature::Intersection) ? 2 : 0;
  switch (bench.weighted({10, 3, 3, with_intersection, with_intersection})) {
    case 0: return {one, terms.complement(other)};
    case 1: return {terms.complement(one), terms.complement(other)};
    case 2: return {terms.any(), bench.either(one, terms.complement(other))};
    case 3: return {bench.both(one, other), terms.none()};
    default: return {one, bench.minus(bench.either(one, other), other)};
  }
}

}  // namespace roworacle::fuzz
