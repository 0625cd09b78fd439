#include "fuzz/generators/rewriting/blur.h"

#include <array>
#include <optional>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/edit.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/formation.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

Keep opposite(Keep keep) {
  if (keep == Keep::Neither) return keep;
  return keep == Keep::Lower ? Keep::Upper : Keep::Lower;
}

// Its bounds are `none` and `any`, however it is spelled.
Term draw_unknown(Workbench& bench) {
  const Term dynamic = bench.terms.dynamic();
  switch (bench.weighted({30, bench.has(Feature::Negation) ? 3U : 0U, bench.has_difference() ? 1U : 0U})) {
    case 0: return dynamic;
    case 1: return bench.terms.complement(dynamic);
    default: return bench.minus(dynamic, dynamic);
  }
}

class Blurrer {
 public:
  explicit Blurrer(Workbench& bench) : bench_(bench), terms_(bench.terms) {}

  // Nothing when it finds no place. `dynamic` is a type, so a row is no place itself.
  std::optional<Blurred> blur(Term term, const Kind& kind, Keep keep, int depth) {
    const bool is_row = kind.sort == Sort::Row;
    const std::uint32_t descent = depth == 0 || term->is<Recursion>() ? 82 : 68;
    if (!operands(term).empty() && (is_row || (depth < kDeepest && bench_.chance(descent)))) {
      const auto inside = term->is<Recursion>() ? in_cycle(term, keep, depth) : in_operands(term, kind, keep, depth);
      if (inside && bench_.checked(inside->term) != nullptr) return inside;
    }
    if (is_row) return std::nullopt;
    ++places_;
    return here(term, keep);
  }

 private:
  // A walk may go round a cycle.
  static constexpr int kDeepest = 8;
  static constexpr int kMostPlaces = 3;

  std::optional<Blurred> in_operands(Term term, const Kind& kind, Keep keep, int depth) {
    const Roles their_roles = roles(term);
    Operands blurred = operands(term);
    Operands lower = blurred;
    Operands upper = blurred;
    bool found = false;
    const std::size_t first = bench_.below(blurred.size());
    for (std::size_t step = 0; step < blurred.size(); ++step) {
      if (found && (places_ >= kMostPlaces || !bench_.chance(25))) continue;
      const std::size_t i = (first + step) % blurred.size();
      const bool flips = their_roles[i].contravariant;
      const auto one = blur(blurred[i], operand_kind(term, i, kind), flips ? opposite(keep) : keep, depth + 1);
      if (!one) continue;
      found = true;
      blurred[i] = one->term;
      lower[i] = flips ? one->upper : one->lower;
      upper[i] = flips ? one->lower : one->upper;
    }
    if (!found) return std::nullopt;
    return Blurred{with_operands(terms_, term, blurred), with_operands(terms_, term, lower),
                   with_operands(terms_, term, upper)};
  }

  // In the first turn alone, or in all.
  std::optional<Blurred> in_cycle(Term recursion, Keep keep, int depth) {
    const Term body = recursion->as<Recursion>()->body;
    const std::optional<Blurred> once = blur(body, kType, keep, depth + 1);
    if (!once || !bench_.chance(75)) return once;
    const auto tied = [&](Term new_body) { return replace_everywhere(terms_, recursion, body, new_body); };
    const Blurred always{tied(once->term), tied(once->lower), tied(once->upper)};
    return is_contractive(std::array{always.term, always.lower, always.upper}) ? always : once;
  }

  Blurred here(Term term, Keep keep) {
    const bool can_meet = bench_.has(Feature::Intersection);
    if (keep == Keep::Neither && term->sort == Sort::Type) {
      switch (bench_.weighted({7, can_meet ? 2U : 0U, 11})) {
        case 0: return {draw_unknown(bench_), terms_.none(), terms_.any()};
        case 1: {
          const Term lower = draw_subtype(bench_, term, kType);
          return between(lower, draw_supertype(bench_, term, kType));
        }
        default: break;
      }
    }
    const bool sinks = keep == Keep::Neither ? bench_.chance(45) : keep == Keep::Upper;
    return sinks && can_meet ? sunk(term) : raised(term);
  }

  // The term is its lower bound.
  Blurred raised(Term term) {
    if (!bench_.has(Feature::Intersection)) return between(term, terms_.any());
    switch (bench_.weighted({6, 6, term->sort == Sort::Type ? 5U : 0U, 1})) {
      case 0: return between(term, terms_.any());
      case 1: return between(term, draw_type(bench_, bench_.between(1, 3)));
      case 2: return between(term, draw_slip(bench_, term, kType));
      // It only looks gradual.
      default: return between(term, draw_empty(bench_, kType));
    }
  }

  // The term is its upper bound. Needs intersection.
  Blurred sunk(Term term) {
    if (term->sort != Sort::Type) return sunk_field(term);
    switch (bench_.weighted({8, 3, 2, term->is<Union>() ? 12U : 0U, bench_.has_difference() ? 2U : 0U})) {
      case 0: return {draw_unknown_below(bench_, term), terms_.none(), term};
      case 1: return between(draw_subtype(bench_, term, kType), term);
      case 2: return between(draw_empty(bench_, kType), term);
      case 3: {
        Operands members = operands(term);
        bench_.shuffle(members);
        return between(terms_.union_of({members.begin() + 1, members.end()}), members.front());
      }
      default: {
        const Term part = draw_subtype(bench_, term, kType);
        return {bench_.minus(term, draw_unknown_below(bench_, part)), bench_.minus(term, part), term};
      }
    }
  }

  // An intersection with `dynamic` alone would lose the undefined field.
  Blurred sunk_field(Term field) {
    const Term dynamic = terms_.dynamic();
    if (bench_.has(Feature::OptionalFields)) {
      return {bench_.both(field, terms_.optional(dynamic)), bench_.both(field, terms_.absent()), field};
    }
    if (!bench_.has_difference()) return raised(field);
    return {bench_.minus(field, dynamic), bench_.minus(field, terms_.any()), field};
  }

  // `certain | dynamic & possible`
  Blurred between(Term certain, Term possible) {
    const Term unknown = draw_unknown_below(bench_, possible);
    const Term both = bench_.chance(30) ? bench_.either(unknown, certain) : bench_.either(certain, unknown);
    const bool is_all = possible->is<Any>() && certain->sort == Sort::Type;
    return {both, certain, is_all ? possible : bench_.either(certain, possible)};
  }

  Workbench& bench_;
  Terms& terms_;
  int places_ = 0;
};

}  // namespace

Blurred draw_blurred(Workbench& bench, Term term, const Kind& kind, Keep keep) {
  return Blurrer(bench).blur(term, kind, keep, 0).value_or(Blurred{term, term, term});
}

Term draw_unknown_below(Workbench& bench, Term upper) {
  const Term unknown = draw_unknown(bench);
  if (upper->is<Any>()) return unknown;
  switch (bench.weighted({6, 2, bench.has_difference() && upper->sort == Sort::Type ? 1U : 0U})) {
    case 0: return bench.both(unknown, upper);
    case 1: return bench.both(upper, unknown);
    default: return bench.minus(upper, unknown);
  }
}

Term draw_wholly_unknown(Workbench& bench, Term upper) {
  const Term unknown = draw_unknown_below(bench, upper);
  return bench.chance(60) ? bench.either(draw_empty(bench, kType), unknown) : unknown;
}

}  // namespace roworacle::fuzz
