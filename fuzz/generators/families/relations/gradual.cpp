#include "fuzz/generators/families/relations/gradual.h"

#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/questions.h"
#include "fuzz/generators/rewriting/blur.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

Blurred draw_blurred_subject(Workbench& bench, const Sides& sides) {
  Term term = draw_subject(bench, sides);
  if (sides.kind.sort != Sort::Row && bench.chance(12)) term = bench.either(term, draw_empty(bench, kType));
  return draw_blurred(bench, term, sides.kind);
}

// A term that lies on the wanted side of the bound about half of the time.
Term draw_near(Workbench& bench, Term bound, const Kind& kind, bool above) {
  const auto shifted = [&](bool up) {
    return up ? draw_supertype(bench, bound, kind) : draw_subtype(bench, bound, kind);
  };
  switch (bench.weighted({2, 1, 1, 6, 3})) {
    case 0: return bound;
    case 1: return draw_equivalent(bench, bound, kind, 1);
    case 2: return shifted(above);
    case 3: return shifted(!above);
    default: return draw_slip(bench, bound, kind);
  }
}

// Blurs one side or both.
Sides blur_sides(Workbench& bench, Sides sides, Keep on_the_left, Keep on_the_right) {
  const bool can_keep = on_the_right != Keep::Upper || bench.has(Feature::Intersection);
  const std::size_t which = sides.right->is<None>() || !can_keep ? 0 : bench.weighted({3, 3, 2});
  if (which != 1) sides.left = draw_blurred(bench, sides.left, sides.kind, on_the_left).term;
  if (which != 0) sides.right = draw_blurred(bench, sides.right, sides.kind, on_the_right).term;
  return sides;
}

// `lower | dynamic & upper`, which is how many checkers store a gradual type. Mostly one bound has slipped.
Term draw_normal_form(Workbench& bench, Blurred blurred, const Kind& kind) {
  if (kind.sort == Sort::Row) return nullptr;
  if (bench.chance(70)) {
    Term& bound = bench.chance(50) ? blurred.lower : blurred.upper;
    bound = draw_slip(bench, bound, kind);
  }
  return bench.either(blurred.lower, draw_unknown_below(bench, blurred.upper));
}

// Puts the sides in a product, with `dynamic` in another factor. Their upper bounds then share as much as before, which
// nothing else achieves without intersection. They stay as they are where the case has no such product.
Sides beside_dynamic(Workbench& bench, Sides sides) {
  if (sides.kind.sort != Sort::Type || (!bench.has_tuples() && !bench.has_plain_tails())) return sides;
  Terms& terms = bench.terms;
  const bool tuple = bench.has_tuples() && (!bench.has_plain_tails() || bench.chance(50));
  const Tail tail = tuple ? draw_tuple_tail(bench) : draw_plain_tail(bench);
  const std::size_t place = bench.below(2);
  const auto product = [&](Term side) {
    std::vector<Term> factors(2, draw_blurred(bench, draw_type(bench, 1), kType).term);
    factors[place] = side;
    const std::vector<Label>& labels = bench.vocabulary.labels;
    return tuple ? terms.tuple(factors, tail) : terms.record({{labels[0], factors[0]}, {labels[1], factors[1]}}, tail);
  };
  sides.left = product(sides.left);
  if (!sides.right->is<None>()) sides.right = product(sides.right);
  return sides;
}

// For the relations that look at upper bounds alone.
Sides blur_below(Workbench& bench, const Sides& sides) {
  if (bench.chance(bench.has(Feature::Intersection) ? 15 : 75)) {
    const Sides products = beside_dynamic(bench, sides);
    if (products.left != sides.left) return products;
  }
  const Keep keep = bench.chance(25) ? Keep::Neither : Keep::Upper;
  return blur_sides(bench, sides, keep, keep);
}

}  // namespace

Sides gradual_inclusion(Workbench& bench, const Sides& sides) {
  const Kind& kind = sides.kind;
  switch (bench.weighted({4, 2, 5, 5, 1})) {
    // The lower bound decides, also against what only the upper bound holds.
    case 0: {
      const Blurred right = draw_blurred_subject(bench, sides);
      if (bench.chance(30))
        return {bench.chance(50) ? draw_subtype(bench, right.upper, kind) : right.upper, right.term, kind};
      return {draw_near(bench, right.lower, kind, false), right.term, kind};
    }
    // The upper bound does.
    case 1: {
      const Blurred left = draw_blurred_subject(bench, sides);
      return {left.term, draw_near(bench, left.upper, kind, true), kind};
    }
    case 2: return blur_sides(bench, sides, Keep::Upper, Keep::Lower);
    case 3: return gradual_equivalence(bench, sides);
    default: return blur_sides(bench, sides, Keep::Lower, Keep::Upper);
  }
}

Sides gradual_equivalence(Workbench& bench, const Sides& sides) {
  const Kind& kind = sides.kind;
  const Blurred blurred = draw_blurred_subject(bench, sides);
  Sides made{blurred.term, nullptr, kind};
  switch (bench.weighted({9, 9, 2})) {
    case 0: made.right = draw_normal_form(bench, blurred, kind); break;
    case 1: break;
    // They agree in one bound.
    default: made.right = bench.chance(50) ? blurred.lower : blurred.upper;
  }
  // Some laws, such as `t = (t & u) | (t \ u)`, do not hold bound by bound. A checker that applies them is wrong.
  if (made.right == nullptr) {
    const Term other = bench.chance(45) ? draw_slip(bench, blurred.term, kind) : blurred.term;
    made.right = draw_equivalent(bench, other, kind, bench.between(1, 2));
  }
  if (bench.chance(50)) std::swap(made.left, made.right);
  return made;
}

Sides gradual_emptiness(Workbench& bench, const Sides& sides) { return blur_below(bench, for_emptiness(bench, sides)); }

Sides gradual_disjointness(Workbench& bench, const Sides& sides) {
  return blur_below(bench, for_disjointness(bench, sides));
}

Sides gradual_assignability(Workbench& bench, const Sides& sides) {
  const Kind& kind = sides.kind;
  switch (bench.weighted({4, 2, 2, 1, 2})) {
    case 0: return blur_sides(bench, sides, Keep::Lower, Keep::Upper);
    case 1: {
      const Blurred left = draw_blurred_subject(bench, sides);
      return {left.term, draw_near(bench, left.lower, kind, true), kind};
    }
    case 2: {
      const Blurred right = draw_blurred_subject(bench, sides);
      return {draw_near(bench, right.upper, kind, false), right.term, kind};
    }
    case 3: return blur_sides(bench, sides, Keep::Neither, Keep::Neither);
    // Only the static part stands against it.
    default: return blur_sides(bench, draw_clash(bench, draw_subject(bench, sides), kind), Keep::Lower, Keep::Upper);
  }
}

// It is assignability while the left has a lower bound, and otherwise the opposite of disjointness.
Sides gradual_compatibility(Workbench& bench, const Sides& sides) {
  if (!bench.chance(45)) return gradual_assignability(bench, for_compatibility(bench, sides));
  const Sides apart = for_disjointness(bench, sides);
  const Term left = apart.kind.sort != Sort::Row && bench.chance(50) ? draw_wholly_unknown(bench, apart.left) : nullptr;
  return {left != nullptr ? left : draw_blurred(bench, apart.left, apart.kind).term, apart.right, apart.kind};
}

}  // namespace roworacle::fuzz
