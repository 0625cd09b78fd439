// Two independent terms are almost never related. These families start from one term and stay close to it.
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {

Sides near_border(Workbench& bench, Term term, const Kind& kind) {
  Sides sides{term, term, kind, true};
  // The slip comes before the rewriting or after it. Before, the rewriting hides it.
  switch (bench.weighted({12, 8, 20, 32, 28})) {
    case 1:
      sides.right = draw_supertype(bench, term, kind);
      sides.nearly_equivalent = false;
      break;
    case 2:
      sides.right = draw_subtype(bench, term, kind);
      if (sides.right == term) sides.left = draw_supertype(bench, term, kind);
      break;
    case 3: sides.right = draw_slip(bench, term, kind); break;
    case 4:
      sides.right = draw_slip(bench, draw_equivalent(bench, term, kind, bench.between(1, 3)), kind);
      if (bench.chance(50)) std::swap(sides.left, sides.right);
      return sides;
    default: break;
  }
  const std::size_t steps = bench.between(1, 4);
  const std::size_t on_the_left = bench.below(steps + 1);
  sides.left = draw_equivalent(bench, sides.left, kind, on_the_left);
  sides.right = draw_equivalent(bench, sides.right, kind, steps - on_the_left);
  return sides;
}

Sides perhaps_slip(Workbench& bench, Sides sides) {
  if (!bench.chance(50)) return sides;
  Term& side = bench.chance(50) ? sides.left : sides.right;
  side = draw_slip(bench, side, sides.kind);
  return sides;
}

Sides border(Workbench& bench) { return near_border(bench, draw_type(bench, bench.between(4, 13)), kType); }

Sides unrelated(Workbench& bench) {
  return {draw_type(bench, bench.between(4, 12)), draw_type(bench, bench.between(6, 16))};
}

Sides intervals(Workbench& bench) {
  const auto several = [&] {
    // A long list may be sorted and merged in one pass, where a short one is not.
    std::vector<Term> members(bench.chance(6) ? bench.between(8, 20) : bench.between(1, 3));
    for (Term& member : members) member = draw_interval(bench);
    return bench.terms.union_of(std::move(members));
  };
  const Term first = draw_combination(bench, {several(), several()});
  if (bench.chance(60)) return near_border(bench, first, kType);
  return {first, bench.terms.union_of({several(), several()})};
}

// From some of the overloads follow an arrow between the unions and one between the intersections, but none from the
// union of the domains to the intersection of the codomains.
Sides overloads(Workbench& bench) {
  Terms& terms = bench.terms;
  std::vector<Term> arrows;
  std::vector<Term> domains;
  std::vector<Term> codomains;
  for (std::size_t count = bench.between(2, 4); count > 0; --count) {
    const Arrow arrow{draw_type(bench, bench.between(1, 3)), draw_type(bench, bench.between(1, 3))};
    arrows.push_back(terms.make(arrow));
    if (domains.size() >= 2 && bench.chance(50)) continue;
    domains.push_back(arrow.domain);
    codomains.push_back(arrow.codomain);
  }
  bench.shuffle(arrows);
  bench.shuffle(codomains);
  const auto goal = [&](std::size_t shape) {
    switch (shape) {
      case 0: return terms.arrow(terms.union_of(domains), terms.union_of(codomains));
      case 1: return terms.arrow(terms.intersection_of(domains), terms.intersection_of(codomains));
      case 2: return terms.arrow(terms.union_of(domains), terms.intersection_of(codomains));
      default: return terms.make(Arrow{draw_combination(bench, domains), bench.pick(codomains)});
    }
  };
  Sides sides{terms.intersection_of(arrows), goal(bench.weighted({4, 1, 3, 3}))};
  if (bench.chance(20)) sides.right = terms.union_of({goal(3), sides.right});
  if (bench.chance(20)) return near_border(bench, sides.left, kType);
  return perhaps_slip(bench, sides);
}

// Each overload takes one of two cases of each parameter, so they cover the arguments only together. A function of
// another arity helps none of them, and leaves nothing of an intersection.
Sides arities(Workbench& bench) {
  Terms& terms = bench.terms;
  std::vector<Term> arrows = {draw_arrow(bench, draw_arity(bench), 2)};
  Operands goal = operands(arrows.front());
  std::vector<Term> results = {goal.back()};
  for (std::size_t position = 0; position + 1 < goal.size() && arrows.size() < 4; ++position) {
    const Term other = draw_type(bench, 1);
    goal[position] = bench.either(goal[position], other);
    for (const Term arrow : std::vector(arrows)) {
      const Term result = bench.chance(30) ? results.emplace_back(draw_type(bench, 1)) : bench.pick(results);
      arrows.push_back(with_operand(terms, with_operand(terms, arrow, position, other), goal.size() - 1, result));
    }
  }
  goal.back() = terms.union_of(results);
  Term right = with_operands(terms, arrows.front(), goal);
  bench.shuffle(arrows);
  if (arrows.size() > 1 && bench.chance(30)) arrows.pop_back();
  Term left = terms.intersection_of(std::move(arrows));
  if (bench.chance(30)) {
    Term& side = bench.chance(50) ? left : right;
    side = draw_combination(bench, {side, draw_arrow(bench, draw_arity(bench), 2)});
  }
  return bench.chance(20) ? near_border(bench, left, kType) : perhaps_slip(bench, {left, right});
}

Sides field_types(Workbench& bench) {
  const Term field = draw_combination(bench, {draw_field(bench, bench.between(1, 4)), draw_field(bench, 2)});
  return near_border(bench, field, kField);
}

Sides rows(Workbench& bench) {
  Kind kind{Sort::Row, bench.some_labels(30)};
  if (!can_draw_rows(bench, kind.lacked)) kind.lacked.clear();
  const Term row = draw_term(bench, kind, bench.between(3, 11));
  return bench.chance(8) ? Sides{row, bench.terms.none(), kind} : near_border(bench, row, kind);
}

}  // namespace roworacle::fuzz
