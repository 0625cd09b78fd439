#include "optimized/typing/instances.h"

#include <algorithm>
#include <ranges>

#include "optimized/operators/operators.h"
#include "optimized/tallying/tallying.h"
#include "optimized/typing/additivity.h"
#include "optimized/typing/cleaning.h"
#include "optimized/typing/floor.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

DerivationPtr derived(Derivation::Rule rule, Term type, const std::vector<Judgement>& premises,
                      Substitution substitution = {}) {
  Derivation derivation{rule, type, {}, std::move(substitution)};
  for (const Judgement& premise : premises) derivation.premises.push_back(premise.derivation);
  return std::make_shared<const Derivation>(std::move(derivation));
}

}  // namespace

bool Instances::is_polymorphic(Level variable) const {
  return std::ranges::find(monomorphic_, variable) == monomorphic_.end();
}

bool Instances::is_polymorphic(const Variable& variable) const {
  return std::ranges::none_of(monomorphic_, [&](Level level) {
    return store_.info(level).sort == variable.sort && store_.info(level).name == variable.name;
  });
}

Levels Instances::polymorphic_in(Type type) const {
  Levels found;
  for (const Level variable : workspace_.occurrences.in(type).variables) {
    if (is_polymorphic(variable)) found.push_back(variable);
  }
  return found;
}

Assignments Instances::renaming_of(const Levels& variables, FreshNames& names) {
  Assignments renaming;
  for (const Level variable : variables)
    renaming.push_back({variable, store_.of_variable(names.like(store_.info(variable)))});
  return renaming;
}

Judgement Instances::instance(const Judgement& general, const Assignments& assignments) {
  if (assignments.empty()) return general;
  return {Substituter(workspace_, assignments).apply(general.type),
          derived(Derivation::Rule::Instance, nullptr, {general}, simplifier_.renewed().substitution_of(assignments))};
}

Judgement Instances::intersection(const std::vector<Judgement>& parts) {
  if (parts.size() == 1) return parts.front();
  Type type = kEverything;
  for (const Judgement& part : parts) type = store_.meet(type, part.type);
  return {type, derived(Derivation::Rule::Intersection, nullptr, parts)};
}

Judgement Instances::conclude(Type type, const std::vector<Judgement>& premises, Derivation::Rule rule) {
  const Term term = written(type);
  // The diagram must mention the variables of the term, and no others, for later instances to bind the same ones.
  const bool is_ground = workspace_.occurrences.in(type).variables.empty();
  return {is_ground ? type : compiler_.compile(term), derived(rule, term, premises)};
}

Instances::Expansion Instances::expand(Type type, std::size_t copies) {
  Expansion expansion{kEverything, {}};
  const Levels variables = polymorphic_in(type);
  while (expansion.renamings.size() < copies) {
    expansion.renamings.push_back(renaming_of(variables, names_));
    expansion.type = store_.meet(expansion.type, Substituter(workspace_, expansion.renamings.back()).apply(type));
  }
  return expansion;
}

// On the variables of `first` only.
Assignments Instances::compose(const Assignments& first, const Assignments& second) {
  Substituter substituter(workspace_, second);
  Assignments composed = first;
  for (Assignment& assignment : composed) assignment.value = substituter.apply(assignment.value);
  return composed;
}

void Instances::add_instances(const Judgement& general, const Expansion& expansion, const Assignments& solution,
                              std::vector<Judgement>& parts) {
  for (const Assignments& renaming : expansion.renamings) {
    Judgement part = instance(general, compose(renaming, solution));
    if (std::ranges::count(parts, part.type, &Judgement::type) == 0) parts.push_back(std::move(part));
  }
}

Type Instances::floor_of(Type type) {
  if (polymorphic_in(type).empty()) return type;
  const auto polymorphic = [&](const Variable& variable) { return is_polymorphic(variable); };
  Terms scratch;
  return Compiler(store_).compile(floor_of_instances(scratch, written(type), polymorphic));
}

bool Instances::may_apply(Type function, Type argument) {
  const std::optional<Type> widest = domain_of(workspace_.emptiness, floor_of(function));
  return widest && workspace_.emptiness.subtype(floor_of(argument), *widest);
}

std::optional<Assignments> Instances::fit(const Expansion& expansion, Type wanted) {
  Levels fixed = workspace_.occurrences.in(wanted).variables;
  fixed.insert(fixed.end(), monomorphic_.begin(), monomorphic_.end());
  Unknowns unknowns(workspace_, fixed, names_);
  const Type excess = store_.minus(expansion.type, wanted);
  Unifiers unifiers = make_empty(unknowns, {&excess, 1});
  return unifiers.found.empty() ? std::nullopt : std::optional(std::move(unifiers.found.front()));
}

std::optional<Judgement> Instances::below(const Judgement& general, Type wanted) {
  if (workspace_.emptiness.subtype(general.type, wanted)) return general;
  if (polymorphic_in(general.type).empty()) return std::nullopt;
  for (std::size_t copies = 1; copies <= kMostCopies; ++copies) {
    if (copies == 2 && !workspace_.emptiness.subtype(floor_of(general.type), wanted)) break;
    const Expansion expansion = expand(general.type, copies);
    const std::optional<Assignments> solution = fit(expansion, wanted);
    if (!solution) continue;
    std::vector<Judgement> parts;
    add_instances(general, expansion, *solution, parts);
    return intersection(parts);
  }
  return std::nullopt;
}

std::optional<Judgement> Instances::below_each(const Judgement& general, Term wanted) {
  if (workspace_.emptiness.subtype(general.type, Compiler(store_).compile(wanted))) return general;
  const auto* meet = wanted->as<Intersection>();
  std::vector<Judgement> parts;
  for (const Term member : meet != nullptr ? meet->members : std::vector{wanted}) {
    std::optional<Judgement> fitted = below(general, Compiler(store_).compile(member));
    if (!fitted) return std::nullopt;
    parts.push_back(std::move(*fitted));
  }
  return intersection(parts);
}

void Instances::refine(Outcome& outcome, const Assignments& more) {
  outcome.result = Substituter(workspace_, more).apply(outcome.result);
  outcome.assignments = compose(outcome.assignments, more);
  for (const Assignment& added : more) {
    if (std::ranges::count(outcome.assignments, added.variable, &Assignment::variable) == 0) {
      outcome.assignments.push_back(added);
    }
  }
}

// The substitutions that make `excess` empty, each with its cleaned `result`, without those that say less than an
// instance of another. They would add nothing to the type, and multiply the work of its next use.
Instances::Outcomes Instances::outcomes_of(Type excess, Type result) {
  Unknowns unknowns(workspace_, monomorphic_, names_);
  Unifiers unifiers = make_empty(unknowns, {&excess, 1});
  std::vector<Outcome> outcomes;
  for (Assignments& solution : unifiers.found) {
    const Type bound = Substituter(workspace_, solution).apply(result);
    Outcome outcome{std::move(solution), bound};
    // Cleaning one variable may leave another with occurrences of one sign.
    while (!polymorphic_in(outcome.result).empty()) {
      const Assignments cleaning =
          cleaning_of(workspace_, outcome.result, written(outcome.result), [&](Level v) { return is_polymorphic(v); });
      if (cleaning.empty()) break;
      refine(outcome, cleaning);
    }
    const auto says_more = [&](const Outcome& a, const Outcome& b) {
      if (workspace_.emptiness.subtype(a.result, b.result)) return true;
      return !polymorphic_in(a.result).empty() && fit(expand(a.result, 1), b.result).has_value();
    };
    if (std::ranges::any_of(outcomes, [&](const Outcome& other) { return says_more(other, outcome); })) continue;
    std::erase_if(outcomes, [&](const Outcome& other) { return says_more(outcome, other); });
    outcomes.push_back(std::move(outcome));
  }
  // Variables that two results shared would have to be instantiated alike.
  for (Outcome& outcome : outcomes | std::views::drop(1)) {
    refine(outcome, renaming_of(polymorphic_in(outcome.result), names_));
  }
  return {std::move(outcomes), unifiers.complete};
}

std::optional<Judgement> Instances::matched(const Judgement& general, Type pattern, Type part) {
  for (std::size_t copies = 1; copies <= kMostCopies; ++copies) {
    const Expansion expansion = expand(general.type, copies);
    std::vector<Judgement> parts;
    for (const Outcome& outcome : outcomes_of(store_.minus(expansion.type, pattern), part).best) {
      add_instances(general, expansion, outcome.assignments, parts);
    }
    if (!parts.empty()) return intersection(parts);
  }
  return std::nullopt;
}

// Tallies `function <= argument -> 'r`.
Instances::Outcomes Instances::results_of(Type function, Type argument) {
  const Type result = fresh_type("r");
  return outcomes_of(store_.minus(function, arrow(argument, result)), result);
}

void Instances::add_uses(const Judgement& function, std::size_t of_function, const Judgement& argument,
                         std::size_t of_argument, std::vector<Judgement>& uses) {
  const Expansion functions = expand(function.type, of_function);
  const Expansion arguments = expand(argument.type, of_argument);
  for (const Outcome& outcome : results_of(functions.type, arguments.type).best) {
    std::vector<Judgement> function_parts;
    std::vector<Judgement> argument_parts;
    add_instances(function, functions, outcome.assignments, function_parts);
    add_instances(argument, arguments, outcome.assignments, argument_parts);
    uses.push_back(conclude(outcome.result, {intersection(function_parts), intersection(argument_parts)}));
  }
}

std::optional<Judgement> Instances::apply(const Judgement& function, const Judgement& argument,
                                          std::size_t least_copies) {
  const std::size_t most_functions = polymorphic_in(function.type).empty() ? 1 : kMostCopies;
  const std::size_t most_arguments = polymorphic_in(argument.type).empty() ? 1 : kMostCopies;
  if (most_functions == 1 && most_arguments == 1) {
    const std::optional<Type> result = apply_function(workspace_.emptiness, function.type, argument.type);
    return result ? std::optional(conclude(*result, {function, argument})) : std::nullopt;
  }
  const auto* fixed_arrow = most_functions == 1 ? written(function.type)->as<Arrow>() : nullptr;
  if (least_copies > 1 && (fixed_arrow != nullptr || is_additive(function.type))) least_copies = 1;
  for (std::size_t copies = least_copies; copies <= kMostCopies; ++copies) {
    std::vector<Judgement> uses;
    for (std::size_t of_function = 1; of_function <= std::min(copies, most_functions); ++of_function) {
      const std::size_t of_argument = copies + 1 - of_function;
      if (of_argument <= most_arguments) add_uses(function, of_function, argument, of_argument, uses);
      if (!uses.empty() && least_copies == 1) break;
    }
    if (!uses.empty()) return intersection(uses);
    if (copies == least_copies && !may_apply(function.type, argument.type)) break;
    if (fixed_arrow == nullptr) continue;
    // A single arrow has one result whatever the instances, so each part of its domain can have its own.
    const std::optional<Judgement> fitted = below_each(argument, fixed_arrow->domain);
    if (!fitted) return std::nullopt;
    return conclude(apply_function(workspace_.emptiness, function.type, fitted->type).value(), {function, *fitted});
  }
  return std::nullopt;
}

bool Instances::is_additive(Type function) {
  return optimized::is_additive(written(function), [&](const Variable& variable) { return is_polymorphic(variable); });
}

Type Instances::with_widest_domain(Type function) {
  const Term term = written(function);
  const auto* arrow = term->as<Arrow>();
  if (arrow == nullptr) return function;
  const VariableKinds of_result = variables_of({&arrow->codomain, 1});
  const auto is_idle = [&](const Variable& variable) {
    return is_polymorphic(variable) && !of_result.contains(variable);
  };
  Terms scratch;
  return Compiler(store_).compile(floor_of_instances(scratch, term, is_idle));
}

std::optional<Type> Instances::least_result(Type function, Type argument) {
  const Outcomes outcomes = results_of(expand(function, 1).type, argument);
  if (!outcomes.complete) return std::nullopt;
  Type result = kEverything;
  for (const Outcome& outcome : outcomes.best) result = store_.meet(result, outcome.result);
  return result;
}

Type Instances::reach_of(Type function, Type wanted) {
  const Type argument = fresh_type("s");
  const Type excess = store_.minus(expand(function, 1).type, arrow(argument, wanted));
  Type beyond = store_.any();
  for (const Outcome& outcome : outcomes_of(excess, store_.minus(store_.any(), argument)).best) {
    beyond = store_.meet(beyond, floor_of(outcome.result));
  }
  return store_.minus(store_.any(), beyond);
}

}  // namespace roworacle::optimized
