// `domain` and `apply`: a union of overloaded functions with like domains, and an argument that straddles them.
#include <memory>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/disguise.h"
#include "fuzz/generators/families/operators/operands.h"
#include "fuzz/generators/families/operators/operators.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// A type for each parameter.
using Arguments = std::vector<Term>;

struct Call {
  Term function;
  Arguments arguments;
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
Term draw_clause(Workbench& bench, const std::vector<Arguments>& domains, Term self) {
  std::vector<Term> arrows;
  for (const Arguments& domain : domains) {
    Term codomain = self != nullptr && bench.chance(50) ? self : draw_type(bench, bench.between(1, 3));
    // Overloads whose results are disjoint say little where they overlap.
    if (!arrows.empty() && bench.chance(35)) codomain = bench.either(codomain, operands(arrows.back()).back());
    arrows.push_back(bench.terms.arrow_of(domain, codomain));
  }
  bench.shuffle(arrows);
  const Term clause = bench.terms.intersection_of(arrows);
  if (!bench.has_difference() || self != nullptr || !bench.chance(25)) return clause;
  const Term model = bench.pick(arrows);
  return bench.minus(clause, bench.chance(30) ? draw_supertype(bench, model, kType) : draw_slip(bench, model, kType));
}

// One domain that holds them all.
Arguments hull_of(Terms& terms, const std::vector<Arguments>& domains) {
  Arguments hull;
  for (std::size_t i = 0; i < domains.front().size(); ++i) {
    std::vector<Term> members;
    members.reserve(domains.size());
    for (const Arguments& domain : domains) members.push_back(domain[i]);
    hull.push_back(terms.union_of(std::move(members)));
  }
  return hull;
}

// It draws nothing where there is only one. There must be one.
Term& pick_parameter(Workbench& bench, Arguments& domain) {
  return domain[domain.size() > 1 ? bench.below(domain.size()) : 0];
}

Call draw_overloaded_call(Workbench& bench, std::vector<Arguments> domains, const Arguments& arguments) {
  const Term self = bench.has(Feature::Recursion) && bench.chance(50) ? bench.terms.declare_recursion() : nullptr;
  std::vector<Term> clauses = {draw_clause(bench, domains, self)};
  for (std::size_t more = bench.weighted({11, 7, 2}); more > 0; --more) {
    if (bench.chance(40)) domains = {hull_of(bench.terms, domains)};
    if (!arguments.empty()) {
      Term& changed = pick_parameter(bench, domains[bench.below(domains.size())]);
      changed = bench.chance(25) ? draw_slip(bench, changed, kType) : draw_supertype(bench, changed, kType);
    }
    clauses.push_back(draw_clause(bench, domains, self));
  }
  bench.shuffle(clauses);
  const Term function = bench.terms.union_of(std::move(clauses));
  if (self == nullptr) return {function, arguments};
  Terms::define_recursion(self, function);
  return {self, arguments};
}

Call draw_unary_call(Workbench& bench, const std::vector<Term>& domains, Term argument) {
  std::vector<Arguments> parameters;
  parameters.reserve(domains.size());
  for (const Term domain : domains) parameters.push_back({domain});
  return draw_overloaded_call(bench, std::move(parameters), {argument});
}

// The domains are cut from the arguments, one parameter at a time, so they cover them only together.
Call draw_call_of_another_arity(Workbench& bench) {
  const std::size_t arity = draw_arity(bench);
  Arguments arguments(arity == 1 ? 2 : arity);
  for (Term& argument : arguments) {
    argument = draw_part(bench);
    if (bench.chance(50)) argument = bench.either(argument, bench.pick(bench.vocabulary.leaves));
  }
  std::vector<Arguments> domains = {arguments};
  for (std::size_t cuts = bench.has(Feature::Intersection) ? bench.weighted({2, 5, 3, 1}) : 0; cuts > 0; --cuts) {
    Arguments& domain = domains[bench.below(domains.size())];
    Arguments other = domain;
    const std::size_t axis = arguments.empty() ? 0 : bench.below(arguments.size());
    if (const auto* sum = arguments.empty() ? nullptr : domain[axis]->as<Union>()) {
      other[axis] = sum->members.front();
      domain[axis] = bench.terms.union_of({sum->members.begin() + 1, sum->members.end()});
    }
    domains.push_back(std::move(other));
  }
  if (domains.size() > 1 && bench.chance(8)) domains.pop_back();
  Call call = draw_overloaded_call(bench, domains, bench.chance(35) ? bench.pick(domains) : arguments);
  // One empty argument empties them all.
  if (!arguments.empty() && bench.chance(5)) {
    const Term empty = draw_empty(bench, kType);
    pick_parameter(bench, call.arguments) = empty;
  }
  if (bench.chance(3)) call.arguments.resize(arguments.size() == 2 ? 3 : 2, bench.terms.any());
  call.origin = "function-operator-arity";
  return call;
}

Call draw_call(Workbench& bench) {
  if (!bench.has(Feature::Arrows)) return {draw_type(bench, 2), {draw_type(bench, 2)}};
  const bool overloaded = bench.has(Feature::Intersection);
  switch (bench.weighted({80, overloaded && bench.has_plain_tails() ? 18U : 0U, overloaded ? 6U : 0U})) {
    case 1: {
      // The domains cover the argument only together.
      const Sides cover = draw_cover(bench, 2, 2, bench.between(2, 4));
      if (!cover.right->is<Union>()) break;
      return draw_unary_call(bench, cover.right->as<Union>()->members, cover.left);
    }
    case 2: {
      const Sides sides = many_overloads(bench);
      return {sides.left, {sides.right->as<Arrow>()->domain}, "function-operator-large"};
    }
    default: break;
  }
  std::vector<Term> domains(overloaded ? 1 + bench.weighted({2, 5, 3, 1}) : 1);
  for (std::size_t i = 0; i < domains.size(); ++i) {
    domains[i] =
        i > 0 && bench.chance(40) ? draw_slip(bench, domains[i - 1], kType) : draw_type(bench, bench.between(1, 4));
  }
  const Term argument = draw_argument(bench, domains);
  return draw_unary_call(bench, domains, argument);
}

Case draw_function_operator(Choices& choices, const Scope& scope, bool applied) {
  auto terms = std::make_shared<Terms>();
  const bool other_arity = applied && scope.features.has(Feature::Arities) &&
                           (!scope.features.has(Feature::Arrows) || choices.below(5) >= 3);
  Features wanted = {Feature::Arrows, Feature::Intersection};
  wanted.set(Feature::Arities, other_arity);
  Workbench bench(choices, *terms, scope.features, wanted);
  Call call = other_arity ? draw_call_of_another_arity(bench) : draw_call(bench);
  const Term function = disguise(bench, call.function);
  if (!applied) return small_is_easy({Operation{Domain{function}}, terms}, call.origin);
  if (!call.arguments.empty() && bench.chance(40)) {
    Term& argument = pick_parameter(bench, call.arguments);
    argument = disguise(bench, argument);
  }
  return small_is_easy({Operation{Apply{function, std::move(call.arguments)}}, terms}, call.origin);
}

}  // namespace

Case draw_domain(Choices& choices, const Scope& scope) { return draw_function_operator(choices, scope, false); }

Case draw_apply(Choices& choices, const Scope& scope) { return draw_function_operator(choices, scope, true); }

}  // namespace roworacle::fuzz
