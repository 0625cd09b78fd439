// `domain` and `apply`: a union of overloaded functions with like domains, and an argument that straddles them.
#include <memory>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/disguise.h"
#include "fuzz/generators/families/operators/operators.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

struct Call {
  Term function;
  Term argument;
  std::string_view origin = "function-operator";
};

// A part of the union of the domains.
Term draw_argument(Workbench& bench, std::vector<Term> domains) {
  if (bench.chance(4)) return draw_empty(bench, kType);
  bench.shuffle(domains);
  domains.resize(bench.between(1, domains.size()));
  if (domains.size() > 1 && bench.chance(30)) return draw_combination(bench, std::move(domains));
  const Term whole = bench.terms.union_of(std::move(domains));
  return bench.chance(35) ? draw_subtype(bench, whole, kType) : whole;
}

// An arrow on each domain. A negated arrow adds nothing to a result, unless it leaves no function at all.
Term draw_clause(Workbench& bench, const std::vector<Term>& domains, Term self) {
  std::vector<Term> arrows;
  for (const Term domain : domains) {
    Term codomain = self != nullptr && bench.chance(50) ? self : draw_type(bench, bench.between(1, 3));
    // Overloads whose results are disjoint say little where they overlap.
    if (!arrows.empty() && bench.chance(35)) codomain = bench.either(codomain, arrows.back()->as<Arrow>()->codomain);
    arrows.push_back(bench.terms.arrow(domain, codomain));
  }
  bench.shuffle(arrows);
  const Term clause = bench.terms.intersection_of(arrows);
  if (!bench.has_difference() || self != nullptr || !bench.chance(25)) return clause;
  const Term model = bench.pick(arrows);
  return bench.minus(clause, bench.chance(30) ? draw_supertype(bench, model, kType) : draw_slip(bench, model, kType));
}

Call draw_overloaded_call(Workbench& bench, std::vector<Term> domains, Term argument) {
  const Term self = bench.has(Feature::Recursion) && bench.chance(50) ? bench.terms.declare_recursion() : nullptr;
  std::vector<Term> clauses = {draw_clause(bench, domains, self)};
  for (std::size_t more = bench.weighted({11, 7, 2}); more > 0; --more) {
    if (bench.chance(40)) domains = {bench.terms.union_of(domains)};
    Term& changed = domains[bench.below(domains.size())];
    changed = bench.chance(25) ? draw_slip(bench, changed, kType) : draw_supertype(bench, changed, kType);
    clauses.push_back(draw_clause(bench, domains, self));
  }
  bench.shuffle(clauses);
  const Term function = bench.terms.union_of(std::move(clauses));
  if (self == nullptr) return {function, argument};
  Terms::define_recursion(self, function);
  return {self, argument};
}

Call draw_call(Workbench& bench) {
  if (!bench.has(Feature::Arrows)) return {draw_type(bench, 2), draw_type(bench, 2)};
  const bool overloaded = bench.has(Feature::Intersection);
  switch (bench.weighted({80, overloaded && bench.has_plain_tails() ? 18U : 0U, overloaded ? 6U : 0U})) {
    case 1: {
      // The domains cover the argument only together.
      const Sides cover = draw_cover(bench, 2, 2, bench.between(2, 4));
      if (!cover.right->is<Union>()) break;
      return draw_overloaded_call(bench, cover.right->as<Union>()->members, cover.left);
    }
    case 2: {
      const Sides sides = many_overloads(bench);
      return {sides.left, sides.right->as<Arrow>()->domain, "function-operator-large"};
    }
    default: break;
  }
  std::vector<Term> domains(overloaded ? 1 + bench.weighted({2, 5, 3, 1}) : 1);
  for (std::size_t i = 0; i < domains.size(); ++i) {
    domains[i] =
        i > 0 && bench.chance(40) ? draw_slip(bench, domains[i - 1], kType) : draw_type(bench, bench.between(1, 4));
  }
  const Term argument = draw_argument(bench, domains);
  return draw_overloaded_call(bench, std::move(domains), argument);
}

Case draw_function_operator(Choices& choices, const Scope& scope, bool applied) {
  auto terms = std::make_shared<Terms>();
  Workbench bench(choices, *terms, scope.features, {Feature::Arrows, Feature::Intersection});
  const Call call = draw_call(bench);
  const Term function = disguise(bench, call.function);
  if (!applied) return small_is_easy({Operation{Domain{function}}, terms}, call.origin);
  const Term argument = bench.chance(40) ? disguise(bench, call.argument) : call.argument;
  return small_is_easy({Operation{Apply{function, {argument}}}, terms}, call.origin);
}

}  // namespace

Case draw_domain(Choices& choices, const Scope& scope) { return draw_function_operator(choices, scope, false); }

Case draw_apply(Choices& choices, const Scope& scope) { return draw_function_operator(choices, scope, true); }

}  // namespace roworacle::fuzz
