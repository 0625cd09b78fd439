// Random constraints are nearly always unsolvable, or solved by `none`. So the solution comes first, and each
// constraint sets two terms against each other that it makes equivalent: a pattern, with some variables replaced by
// their values on one side and others on the other. Rewriting and widening then hide the likeness. They hold under
// every substitution, so the planted one remains a solution, until a slip puts that in doubt.
#include "fuzz/generators/families/tallying/tally.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/operands.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/families/tallying/chains.h"
#include "fuzz/generators/families/tallying/flows.h"
#include "fuzz/generators/families/tallying/holes.h"
#include "fuzz/generators/families/tallying/planting.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

// A constraint that holds whenever the two terms are equivalent.
Relation loosen(Workbench& bench, Term left, Term right, const Kind& kind) {
  if (bench.chance(50)) std::swap(left, right);
  const bool equation = bench.chance(25);
  if (!equation && bench.chance(35)) left = draw_subtype(bench, left, kind);
  if (!equation && bench.chance(35)) right = draw_supertype(bench, right, kind);
  Term& rewritten = bench.chance(50) ? left : right;
  if (bench.chance(30)) rewritten = draw_equivalent(bench, rewritten, kind, 1);
  if (equation) return {left, Comparison::Equivalent, right};
  return bench.chance(15) ? Relation{right, Comparison::Supertype, left} : Relation{left, Comparison::Subtype, right};
}

// The families of relations have what a pattern seldom has by chance: overloads, covers and cycles with back edges.
std::optional<Sides> draw_from_family(Workbench& bench) {
  const bool records = bench.has_plain_tails();
  const bool overloaded = bench.has(Feature::Arrows) && bench.has(Feature::Intersection);
  switch (bench.weighted({1, records ? 4U : 0U, records ? 2U : 0U, overloaded ? 6U : 0U,
                          records && bench.has(Feature::Recursion) ? 16U : 0U})) {
    case 1: return record_algebra(bench);
    case 2: return draw_cover(bench, 3, 1, 3);
    case 3: return overloads(bench);
    case 4: return recursive_system(bench);
    default: return std::nullopt;
  }
}

// The term with some of its leaves turned into variables.
Term sprinkle_variables(Workbench& bench, Term term) {
  const Vocabulary& vocabulary = bench.vocabulary;
  for (std::size_t count = bench.between(1, 2); count > 0 && !vocabulary.type_variables.empty(); --count) {
    std::vector<Term> leaves = subterms({&term, 1});
    std::erase_if(leaves, [](Term part) { return !operands(part).empty() || part->sort != Sort::Type; });
    if (leaves.empty()) break;
    const Term leaf = bench.pick(leaves);
    const Term variable = bench.pick(vocabulary.type_variables);
    if (const Term sprinkled = bench.checked(replace_everywhere(bench.terms, term, leaf, variable))) term = sprinkled;
  }
  return term;
}

Term draw_pattern(Workbench& bench, const Kind& kind) {
  if (kind.sort != Sort::Type) return draw_polymorphic(bench, kind, bench.between(2, 6));
  const auto part = [&] {
    return bench.has_records() && bench.chance(60) ? draw_record(bench, 3) : draw_polymorphic(bench, kType, 2);
  };
  switch (bench.weighted({4, bench.has_records() ? 3U : 0U, bench.has_records() ? 2U : 0U,
                          bench.has(Feature::Arrows) ? 4U : 0U, can_draw_holes(bench) ? 9U : 0U})) {
    case 1: return draw_record(bench, bench.between(3, 6));
    case 2: return draw_record_formula(bench, 2);
    // What an application asks.
    case 3: return bench.terms.make(Arrow{part(), part()});
    case 4: {
      // A large operand has too many solutions.
      constexpr std::size_t kMostNodes = 12;
      const Term structured = bench.chance(35) ? draw_structured(bench) : nullptr;
      if (structured != nullptr && printed_size(structured) <= kMostNodes) return sprinkle_variables(bench, structured);
      const Hole hole = draw_hole(bench);
      return hole.filled_with(bench.terms, part());
    }
    default: return draw_polymorphic(bench, kType, bench.between(3, 7));
  }
}

Kind draw_constraint_kind(Workbench& bench, const Features& allowed) {
  if (allowed.has(Feature::Rows) && bench.has(Feature::RowVariables) && bench.chance(8)) {
    Kind kind{Sort::Row, bench.pick(bench.vocabulary.row_variables).lacked};
    kind.lacked.resize(bench.below(kind.lacked.size() + 1));
    return kind;
  }
  return allowed.has(Feature::FieldTypes) && bench.has(Feature::FieldVariables) && bench.chance(12) ? kField : kType;
}

Term draw_any_pattern(Workbench& bench, const Kind& kind) {
  const std::optional<Sides> sides =
      kind.sort == Sort::Type && bench.chance(12) ? draw_from_family(bench) : std::nullopt;
  return sides ? sprinkle_variables(bench, sides->left) : draw_pattern(bench, kind);
}

Relation draw_constraint(Workbench& bench, const Substitution& solution, const Kind& kind) {
  constexpr int kDraws = 4;
  Term pattern = nullptr;
  Substitution on_the_left;
  Substitution on_the_right;
  for (int draw = 0; draw < kDraws && on_the_left.empty() && on_the_right.empty(); ++draw) {
    pattern = draw_any_pattern(bench, kind);
    const VariableKinds variables = variables_of({&pattern, 1});
    for (const Binding& binding : solution) {
      if (!variables.contains(binding.variable)) continue;
      // A variable may stay on both sides.
      if (!on_the_right.empty() && bench.chance(15)) continue;
      (!on_the_right.empty() && bench.chance(35) ? on_the_left : on_the_right).push_back(binding);
    }
  }
  const Term left = instantiate(bench.terms, pattern, on_the_left);
  return loosen(bench, left, instantiate(bench.terms, pattern, on_the_right), kind);
}

VariableKinds variables_in(const std::vector<Relation>& constraints) {
  std::vector<Term> roots;
  for (const Relation& constraint : constraints) roots.insert(roots.end(), {constraint.left, constraint.right});
  return variables_of(roots);
}

std::vector<Relation> draw_constraints(Workbench& bench, const Planting& planting, const Features& allowed) {
  std::vector<Relation> constraints;
  constraints.reserve(planting.equations.size());
  for (const auto& [left, right] : planting.equations) constraints.push_back(loosen(bench, left, right, kType));
  for (std::size_t count = constraints.empty() ? 1 + bench.weighted({5, 4, 1}) : bench.below(2); count > 0; --count) {
    constraints.push_back(draw_constraint(bench, planting.solution, draw_constraint_kind(bench, allowed)));
  }
  const VariableKinds variables = variables_in(constraints);
  for (std::size_t i = 0; i < planting.solution.size(); ++i) {
    const Variable& variable = planting.solution[i].variable;
    if (!variables.contains(variable) || (variable.sort != Sort::Row && !bench.chance(45))) continue;
    constraints.push_back(planting.anchors[i]);
  }
  bench.shuffle(constraints);
  return constraints;
}

// Most slips leave some solution, so this one narrows what a constraint allows.
void tighten(Workbench& bench, Relation& constraint) {
  const Kind kind = kind_of(constraint.left, constraint.right);
  const bool on_the_left = bench.chance(50);
  Term& side = on_the_left ? constraint.left : constraint.right;
  const bool is_lower = on_the_left != (constraint.comparison == Comparison::Supertype);
  if (bench.chance(40)) {
    side = draw_slip(bench, side, kind);
  } else {
    side = is_lower ? draw_supertype(bench, side, kind) : draw_subtype(bench, side, kind);
  }
  if (bench.chance(30)) constraint.comparison = Comparison::Equivalent;
}

// A relation with variables put in, or a pattern against an instance that has the same variables again. Such problems
// have many solutions, or recursive ones, or none, and nothing is known of them beforehand.
Tally draw_unplanted(Workbench& bench) {
  Tally tally;
  for (std::size_t count = bench.between(1, 2); count > 0; --count) {
    if (const std::optional<Sides> sides =
            tally.constraints.empty() && bench.chance(60) ? draw_from_family(bench) : std::nullopt) {
      Relation& constraint = tally.constraints.emplace_back(Relation{sides->left, Comparison::Subtype, sides->right});
      Term& side = sides->right->is<None>() || bench.chance(50) ? constraint.left : constraint.right;
      side = sprinkle_variables(bench, side);
      continue;
    }
    const Term pattern = draw_pattern(bench, kType);
    Substitution bindings = draw_substitution(bench, variables_of({&pattern, 1}));
    // The instance under a negated row is a difference from an open record.
    if (bench.has(Feature::Negation) && (!bench.has_difference() || !bench.has(Feature::OpenRecords))) {
      std::erase_if(bindings, [](const Binding& binding) { return binding.variable.sort == Sort::Row; });
    }
    const Term other = bench.chance(25) ? draw_pattern(bench, kType) : instantiate(bench.terms, pattern, bindings);
    tighten(bench, tally.constraints.emplace_back(loosen(bench, pattern, other, kType)));
  }
  for (const auto& [variable, kind] : variables_in(tally.constraints)) {
    if (bench.chance(20)) tally.fixed.push_back(variable);
  }
  return tally;
}

// Constraints that were found under an assumption about a recursive type are as provisional as an emptiness is.
Tally draw_cyclic(Workbench& bench) {
  const Sides sides =
      bench.chance(70) ? Sides{draw_conditional_system(bench), bench.terms.none()} : recursive_system(bench);
  return {{Relation{sides.left, Comparison::Subtype, sides.right}}};
}

}  // namespace

Case draw_tally(Choices& choices, const Scope& scope) {
  using F = Feature;
  const bool can_flow = scope.features.meets(kVariableFeatures) && scope.features.meets({F::Records, F::OpenRecords});
  if (can_flow && choices.below(5) == 4) return draw_flows(choices, scope.features);
  auto terms = std::make_shared<Terms>();
  const Features sorts = draw_variable_sorts(choices, scope.features);
  Features allowed = scope.features;
  for (const Feature sort : {F::TypeVariables, F::FieldVariables, F::RowVariables}) allowed.set(sort, sorts.has(sort));
  const bool cyclic = allowed.includes({F::Recursion, F::TypeVariables}) && choices.below(5) == 4;
  Features wanted = sorts | draw_further_forms(choices, allowed) | Features{F::Records, F::OpenRecords};
  wanted.set(F::Recursion, cyclic);
  Workbench bench(choices, *terms, allowed, wanted);
  favour_variables(bench);
  if (cyclic && bench.has_plain_tails()) return small_is_easy({draw_cyclic(bench), terms}, "tally-cyclic");
  if (bench.has(F::TypeVariables) && bench.has_plain_tails() && bench.chance(4)) return draw_chains(bench, terms);
  if (bench.chance(20)) return small_is_easy({draw_unplanted(bench), terms}, "tally-unplanted");

  Planting planting = draw_planting(bench);
  Tally tally{draw_constraints(bench, planting, allowed), planting.fixed};
  const std::size_t flaw = bench.weighted({78, 16, planting.solution.size() > 1 ? 6U : 0U});
  for (std::size_t slips = flaw == 1 ? bench.between(1, 2) : 0; slips > 0; --slips) {
    tighten(bench, tally.constraints[bench.below(tally.constraints.size())]);
  }
  if (flaw == 2) tally.fixed.push_back(bench.pick(planting.solution).variable);

  VariableKinds variables = variables_in(tally.constraints);
  std::erase_if(planting.solution, [&](const Binding& binding) { return !variables.contains(binding.variable); });
  // The solution may have a fixed variable that the constraints have not.
  for (const Binding& binding : planting.solution) {
    if (flaw == 0) variables.merge(variables_of({&binding.term, 1}));
  }
  std::erase_if(tally.fixed, [&](const Variable& variable) { return !variables.contains(variable); });
  const std::string_view origin = flaw != 0            ? "tally-slipped"
                                  : planting.recursive ? "tally-recursive"
                                                       : "tally-planted";
  Case made = small_is_easy({std::move(tally), terms}, origin);
  if (flaw == 0) made.planted = std::move(planting.solution);
  return made;
}

Case draw_solvable(Choices& choices, const Scope& scope) {
  Case made = draw_tally(choices, scope);
  made.query.form = Solvable{*made.query.as<Tally>()};
  return made;
}

}  // namespace roworacle::fuzz
