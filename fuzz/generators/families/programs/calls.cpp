// The ways that apply a function or declare a name.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/programs/builder.h"
#include "fuzz/generators/families/programs/goals.h"
#include "fuzz/generators/families/programs/plain_facts.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {

Term ProgramBuilder::written_arrow(const Arrow& arrow) {
  const Term domain = draw_restatement(bench_, arrow.domain);
  const Term restated =
      terms_.arrow(domain, bench_.chance(50) ? draw_restatement(bench_, arrow.codomain) : arrow.codomain);
  return may_write(restated) ? restated : terms_.make(arrow);
}

Arrow ProgramBuilder::instance_of(const Scheme& scheme, const Substitution& instance) {
  return {instantiate(terms_, scheme.domain, instance), instantiate(terms_, scheme.codomain, instance)};
}

ExpressionPtr ProgramBuilder::by_call(Term goal, std::size_t size) {
  const Scheme scheme = schemes_.draw_for(goal);
  if (slips_here(30)) return call_too_widely(scheme, size);
  const bool overloads = bench_.has(Feature::Intersection);
  const bool polymorphic = !scheme.variables.empty();
  const bool cases = polymorphic && bench_.has_plain_tails();
  const std::size_t way =
      bench_.weighted({20, overloads ? 3U : 0U, overloads && polymorphic ? 2U : 0U, 3, cases ? 1U : 0U});
  if (way == 1) return call_overloaded(scheme, size);
  if (way == 2) return call_at_two_instances(scheme, goal, size);
  if (way == 4) return call_by_cases(goal, size);
  const Term domain =
      way == 3 ? domain_of_several_instances(scheme) : instantiate(terms_, scheme.domain, scheme.instance);
  return call(function_of(scheme, size / 3), domain, size - 1 - size / 3);
}

// Each instance gives the goal, so their intersection takes the union of their domains.
Term ProgramBuilder::domain_of_several_instances(const Scheme& scheme) {
  std::vector<Term> domains = {instantiate(terms_, scheme.domain, scheme.instance)};
  Term all = domains.front();
  for (std::size_t more = 1 + bench_.weighted({8, 2, 1}); more > 0; --more) {
    const Term other = instantiate(terms_, scheme.domain, schemes_.draw_other_instance(scheme, scheme.codomain));
    if (std::ranges::count(domains, other) > 0) continue;
    domains.push_back(other);
    all = bench_.either(all, other);
  }
  most_instances_ = std::max(most_instances_, domains.size());
  return all;
}

// An argument as it is built has a much smaller type than the domain. Some pass through an identity, which hides that.
ExpressionPtr ProgramBuilder::call(const ExpressionPtr& callee, Term domain, std::size_t size) {
  ExpressionPtr argument = callee ? build(domain, size) : nullptr;
  if (!argument) return nullptr;
  if (bench_.chance(domain->is<Union>() || domain->is<Difference>() ? 75 : 12)) {
    const Term annotation = terms_.arrow(domain, draw_restatement(bench_, domain));
    const ExpressionPtr identity = make_expression(Abstraction{annotation, "x", make_expression(Parameter{"x"})});
    if (may_write(annotation)) argument = make_expression(Application{identity, argument});
  }
  return make_expression(Application{callee, std::move(argument)});
}

ExpressionPtr ProgramBuilder::function_of(const Scheme& scheme, std::size_t size) {
  if (ExpressionPtr name = bench_.chance(55) ? declare(scheme, size) : nullptr) return name;
  const Arrow arrow{scheme.domain, scheme.codomain};
  if (bench_.chance(12)) return build(terms_.make(arrow), std::max<std::size_t>(size, 1));
  return function(written_arrow(arrow), arrow, size);
}

// The body is built once, for the scheme. Typing is closed under substitution, so it has each instance too, provided
// that no annotation inside it names a variable of the scheme.
ExpressionPtr ProgramBuilder::call_overloaded(const Scheme& scheme, std::size_t size) {
  const Arrow used = instance_of(scheme, scheme.instance);
  Arrow other =
      instance_of(scheme, schemes_.draw_other_instance(scheme, bench_.chance(40) ? scheme.codomain : nullptr));
  if (scheme.variables.empty() || bench_.chance(20)) other.domain = draw_subtype(bench_, other.domain, kType);
  Term domain = plainly_below(other.codomain, used.codomain) ? bench_.either(used.domain, other.domain) : used.domain;
  if (other == used) return nullptr;
  std::vector<Term> arrows = {written_arrow(used), terms_.make(other)};
  if (slips_here(50)) {
    domain = draw_stray(bench_, used.domain).outside;
    arrows.back() = terms_.arrow(domain, used.codomain);
  }
  bench_.shuffle(arrows);

  VariableKinds outer = unnamed_;
  unnamed_.insert(scheme.variables.begin(), scheme.variables.end());
  const ExpressionPtr overloaded =
      function(terms_.intersection_of(std::move(arrows)), {scheme.domain, scheme.codomain}, size / 3);
  unnamed_ = std::move(outer);
  return call(overloaded, domain, size - 1 - size / 3);
}

// A polymorphic function is the argument of one that asks for two of its instances, which takes an expansion.
ExpressionPtr ProgramBuilder::call_at_two_instances(const Scheme& scheme, Term goal, std::size_t size) {
  std::vector<Term> arrows = {terms_.make(instance_of(scheme, scheme.instance)),
                              terms_.make(instance_of(scheme, schemes_.draw_other_instance(scheme, nullptr)))};
  bench_.shuffle(arrows);
  const Arrow arrow{terms_.intersection_of(std::move(arrows)), goal};
  const ExpressionPtr user = function(terms_.make(arrow), arrow, size / 3);
  const ExpressionPtr argument = user ? function_of(scheme, size / 3) : nullptr;
  most_instances_ = std::max<std::size_t>(most_instances_, 2);
  return argument ? make_expression(Application{user, argument}) : nullptr;
}

// A function puts one value into two fields, and its user relies on their being of one case. One instance gives the
// call a type, but only an instance for each case gives one that is small enough.
ExpressionPtr ProgramBuilder::call_by_cases(Term goal, std::size_t size) {
  Scheme scheme = schemes_.draw_for(draw_goal(bench_, 1));
  const Labels& labels = bench_.vocabulary.labels;
  scheme.codomain =
      terms_.record({{labels[0], scheme.codomain}, {labels[1], scheme.codomain}}, draw_plain_tail(bench_));
  const Arrow first = instance_of(scheme, scheme.instance);
  const Arrow second = instance_of(scheme, schemes_.draw_other_instance(scheme, nullptr));
  if (first.codomain == second.codomain) return nullptr;
  const Arrow arrow{bench_.either(first.codomain, second.codomain), goal};
  const ExpressionPtr user = function(terms_.make(arrow), arrow, size / 3);
  const ExpressionPtr callee = user ? function_of(scheme, size / 3) : nullptr;
  const ExpressionPtr argument = call(callee, bench_.either(first.domain, second.domain), size / 3);
  most_instances_ = std::max<std::size_t>(most_instances_, 2);
  return argument ? make_expression(Application{user, argument}) : nullptr;
}

// A slip: the annotation admits an argument that the body cannot deal with, and gets one.
ExpressionPtr ProgramBuilder::call_too_widely(const Scheme& scheme, std::size_t size) {
  const Stray stray = draw_stray(bench_, scheme.domain);
  const ExpressionPtr careless =
      function(written_arrow({stray.wider, scheme.codomain}), {scheme.domain, scheme.codomain}, size / 3);
  return call(careless, instantiate(terms_, stray.outside, scheme.instance), size / 2);
}

// A `let`, or now and then a `val`. Null if the scheme has a variable that is not its own.
ExpressionPtr ProgramBuilder::declare(const Scheme& scheme, std::size_t size) {
  const Term type = scheme.domain != nullptr ? terms_.arrow(scheme.domain, scheme.codomain) : scheme.codomain;
  const auto is_own = [&](const auto& entry) { return scheme.variables.contains(entry.first); };
  if (!std::ranges::all_of(variables_of({&type, 1}), is_own) || !may_write(type)) return nullptr;

  Declaration declaration{.terms = store_};
  if (bench_.chance(4)) {
    declaration.assumed = type;
  } else {
    // An ill-typed definition would make the program an input error, so there is no slip in one.
    const Slip slip = std::exchange(slip_, Slip::None);
    std::vector<Route> routes = std::exchange(routes_, {});
    const std::size_t enclosing = std::exchange(enclosing_functions_, 0);
    const bool is_computed = scheme.domain == nullptr || bench_.chance(10);
    declaration.definition = is_computed ? build(type, size) : introduce(type, size);
    enclosing_functions_ = enclosing;
    routes_ = std::move(routes);
    slip_ = slip;
    if (!declaration.definition) return nullptr;
  }
  declaration.name = (scheme.domain != nullptr ? "f" : "c") + std::to_string(declared_.size() + 1);
  declared_.push_back({std::make_shared<const Declaration>(std::move(declaration)), scheme});
  return make_expression(Global{declared_.back().declaration});
}

ExpressionPtr ProgramBuilder::by_new_declaration(Term goal, std::size_t size) {
  return declare({.codomain = goal}, size - 1);
}

ExpressionPtr ProgramBuilder::by_declared(Term goal, std::size_t size) {
  const Declared declared = bench_.pick(declared_);
  const std::optional<Scheme> scheme = schemes_.aimed_at(declared.scheme, goal);
  if (!scheme) return nullptr;
  ExpressionPtr name = make_expression(Global{declared.declaration});
  if (scheme->domain == nullptr) return name;
  return call(name, instantiate(terms_, scheme->domain, scheme->instance), size - 1);
}

// With a recursive type, a function can be applied to itself.
ExpressionPtr ProgramBuilder::by_divergence(Term goal, std::size_t /*size*/) {
  if (!bench_.chance(30) || !may_write(goal)) return nullptr;
  const Term annotation = terms_.declare_recursion();
  Terms::define_recursion(annotation, terms_.arrow(annotation, goal));
  const auto self_application = [&] {
    const ExpressionPtr body =
        make_expression(Application{make_expression(Parameter{"x"}), make_expression(Parameter{"x"})});
    return make_expression(Abstraction{annotation, "x", body});
  };
  return make_expression(Application{self_application(), self_application()});
}

}  // namespace roworacle::fuzz
