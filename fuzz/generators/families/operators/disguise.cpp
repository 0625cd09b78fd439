#include "fuzz/generators/families/operators/disguise.h"

#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {

Term disguise(Workbench& bench, Term operand) {
  if (bench.has(Feature::TypeVariables) && bench.has(Feature::Intersection) && bench.chance(45)) {
    const Term variable = bench.pick(bench.vocabulary.type_variables);
    operand =
        bench.has_difference() && bench.chance(30) ? bench.minus(operand, variable) : bench.both(variable, operand);
  }
  if (bench.chance(15)) {
    std::vector<Term> members = {operand, draw_empty(bench, kType)};
    bench.shuffle(members);
    operand = bench.terms.union_of(std::move(members));
  }
  if (bench.chance(4)) operand = bench.either(operand, draw_type(bench, 2));
  if (bench.chance(12)) operand = draw_slip(bench, operand, kType);
  return draw_equivalent(bench, operand, kType, bench.weighted({5, 3, 2}));
}

Term draw_roundabout(Workbench& bench) {
  const bool recursive = bench.has(Feature::Recursion) && bench.has_plain_tails();
  const Term one = recursive ? recursive_system(bench).left : draw_type(bench, bench.between(3, 8));
  const Term other = draw_equivalent(bench, one, kType, bench.between(1, 2));
  if (!bench.has(Feature::TypeVariables) || !bench.has_difference()) return bench.either(one, other);
  const Term variable = bench.pick(bench.vocabulary.type_variables);
  return bench.either(bench.both(variable, one), bench.chance(50) ? bench.minus(other, variable) : other);
}

}  // namespace roworacle::fuzz
