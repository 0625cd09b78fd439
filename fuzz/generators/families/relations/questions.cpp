#include "fuzz/generators/families/relations/questions.h"

#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/edit.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

Sides clash(Workbench& bench, Term term, const Kind& kind, int depth) {
  constexpr int kDeepest = 4;
  const Operands below = operands(term);
  if (!below.empty() && (kind.sort == Sort::Row || (depth < kDeepest && bench.chance(depth == 0 ? 95 : 60)))) {
    const std::size_t position = is_optional(term) ? 0 : bench.below(below.size());
    Sides inner = clash(bench, below[position], operand_kind(term, position, kind), depth + 1);
    if (term->is<Recursion>()) return inner;
    const Term left = bench.checked(with_operand(bench.terms, term, position, inner.left));
    const Term right = bench.checked(with_operand(bench.terms, term, position, inner.right));
    if (left != nullptr && right != nullptr) return {left, right, kind};
  }
  if (kind.sort == Sort::Row) return {term, draw_slip(bench, term, kind), kind};
  const std::vector<Term>& leaves = bench.vocabulary.leaves;
  const std::size_t first = bench.below(leaves.size());
  return {leaves[first], leaves[(first + bench.between(1, leaves.size() - 1)) % leaves.size()], kind};
}

// Whether an empty operand empties the whole is the question of a clash again.
Term draw_hollowed(Workbench& bench, Term term, const Kind& kind) {
  const Rule empty_here = [](Workbench& at, Term /*old*/, const Kind& asked) { return draw_empty(at, asked); };
  const Term hollowed = edit_somewhere(bench, empty_here, term, kind, 85);
  return hollowed != nullptr ? hollowed : term;
}

// A side is below another when it shares nothing with what that lacks.
Term draw_outside(Workbench& bench, const Sides& sides) {
  if (sides.right->is<None>()) return nullptr;
  if (const auto* complement = sides.right->as<Complement>()) return complement->operand;
  if (!bench.has_difference() || !bench.chance(40)) return bench.negation(sides.right, sides.kind);
  return bench.minus(draw_supertype(bench, sides.left, sides.kind), sides.right);
}

}  // namespace

Term draw_constructor(Workbench& bench, std::size_t size) {
  const auto weight = [](bool possible, std::uint32_t share) { return possible ? share : 0; };
  switch (bench.weighted({1, weight(bench.has_records(), 8), weight(bench.has_tuples(), 12),
                          weight(bench.has_lists(), 12), weight(bench.has_functions(), 1)})) {
    case 0: return draw_type(bench, size);
    case 1: return draw_record(bench, size);
    case 2: return draw_tuple(bench, size);
    case 3: return draw_list(bench, size);
    default: return draw_arrow(bench, draw_arity(bench), size);
  }
}

Term draw_subject(Workbench& bench, const Sides& sides) {
  if (sides.kind.sort != Sort::Type) return sides.left;
  switch (bench.weighted({5, 3, sides.right->is<None>() ? 0U : 2U})) {
    case 0: return draw_constructor(bench, bench.between(2, 6));
    case 1: return sides.left;
    default: return sides.right;
  }
}

Sides draw_clash(Workbench& bench, Term term, const Kind& kind) { return clash(bench, term, kind, 0); }

Sides for_equivalence(Workbench& bench, const Sides& sides) {
  if (sides.nearly_equivalent && bench.chance(40)) return sides;
  const Term term = draw_subject(bench, sides);
  const Term other = bench.chance(55) ? draw_slip(bench, term, sides.kind) : term;
  Sides made{term, draw_equivalent(bench, other, sides.kind, bench.between(1, 3)), sides.kind};
  if (bench.chance(50)) std::swap(made.left, made.right);
  return made;
}

Sides for_emptiness(Workbench& bench, const Sides& sides) {
  if (sides.right->is<None>()) return sides;
  Term term = nullptr;
  switch (bench.weighted({2, bench.has_difference() ? 6U : 0U, bench.has(Feature::Intersection) ? 3U : 0U})) {
    case 1: term = bench.minus(sides.left, sides.right); break;
    case 2: {
      const Sides apart = for_disjointness(bench, sides);
      term = bench.both(apart.left, apart.right);
      break;
    }
    default: term = draw_hollowed(bench, draw_subject(bench, sides), sides.kind);
  }
  return {term, bench.terms.none(), sides.kind};
}

Sides for_disjointness(Workbench& bench, const Sides& sides) {
  Sides made{sides.left, bench.chance(40) ? draw_outside(bench, sides) : nullptr, sides.kind};
  if (made.right == nullptr) {
    const bool fresh = sides.kind.sort == Sort::Type && !bench.chance(25);
    made = draw_clash(bench, fresh ? draw_constructor(bench, bench.between(2, 6)) : sides.left, sides.kind);
    if (bench.chance(25)) made.left = draw_slip(bench, made.left, made.kind);
    made.right = draw_equivalent(bench, made.right, made.kind, bench.weighted({3, 2, 1}));
  }
  if (bench.chance(50)) std::swap(made.left, made.right);
  return made;
}

// An empty type is compatible with nothing, and is often why the inclusion of a family holds.
Sides for_compatibility(Workbench& bench, const Sides& sides) {
  if (!sides.right->is<None>() && bench.chance(60)) return sides;
  const Term term = draw_subject(bench, sides);
  if (bench.chance(40)) return near_border(bench, term, sides.kind);
  return perhaps_slip(bench, {term, draw_supertype(bench, term, sides.kind), sides.kind});
}

}  // namespace roworacle::fuzz
