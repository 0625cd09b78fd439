#include "oracle/certificates/unsolvable/candidate.h"

#include <algorithm>
#include <array>
#include <utility>

#include "reference/membership.h"
#include "reference/substitution.h"
#include "reference/syntax/stack.h"

namespace roworacle::certificates {

Candidate::Candidate(const Problem& problem, std::vector<Examples> examples, Budget& budget)
    : problem_(problem), examples_(std::move(examples)), budget_(budget) {
  for (const View& view : problem.views()) {
    for (const Term feature : view.features) instance_of(feature);
    for (const Variable& variable : view.variables) substitution_.push_back({variable, solution_for(variable)});
  }
  for (const auto& [left, right] : problem.constraints())
    constraints_.push_back({instance_of(left), instance_of(right)});
  const std::vector<Term> bodies = reference::substitute_all(terms_, constructors_, substitution_);
  for (std::size_t i = 0; i < bodies.size(); ++i) Terms::define_recursion(instances_.at(constructors_[i]), bodies[i]);
  budget_.spend(terms_.size());
}

Term Candidate::solution_for(const Variable& variable) {
  if (const auto known = solutions_.find(variable); known != solutions_.end()) return known->second;
  const View& view = *problem_.view_of(variable);
  Classes classes;
  for (const auto& entry : examples_[static_cast<std::size_t>(&view - problem_.views().data())]) {
    classes.push_back(&entry);
  }
  const auto index = static_cast<std::size_t>(std::ranges::find(view.variables, variable) - view.variables.begin());
  const Term solution = separating(view, index, classes);
  return solutions_[variable] = solution;
}

// A decision tree on the features, which takes first the one that leaves the fewest pairs to be told apart.
Term Candidate::separating(const View& view, std::size_t variable, const Classes& classes) {
  const auto is_inside = [&](const auto* entry) -> bool { return entry->second.inside[variable]; };
  if (std::ranges::none_of(classes, is_inside)) return terms_.none();
  if (std::ranges::all_of(classes, is_inside)) return terms_.top(view.kind);
  require_stack();
  budget_.spend(classes.size() * view.features.size());

  std::vector<std::size_t> confused;
  for (std::size_t feature = 0; feature < view.features.size(); ++feature) {
    std::array<std::size_t, 2> inside{};
    std::array<std::size_t, 2> outside{};
    for (const auto* entry : classes) ++(is_inside(entry) ? inside : outside)[entry->first[feature] ? 1 : 0];
    confused.push_back((inside[0] * outside[0]) + (inside[1] * outside[1]));
  }
  const auto best = static_cast<std::size_t>(std::ranges::min_element(confused) - confused.begin());
  Classes with;
  Classes without;
  for (const auto* entry : classes) (entry->first[best] ? with : without).push_back(entry);
  const Term feature = instance_of(view.features[best]);
  return terms_.union_of({terms_.intersection_of({feature, separating(view, variable, with)}),
                          terms_.difference(separating(view, variable, without), feature)});
}

Term Candidate::instance_of(Term term) {
  term = unfolded(term);
  if (const auto known = instances_.find(term); known != instances_.end()) return known->second;
  if (is_constructor(term) && !term->is<Row>()) {
    constructors_.push_back(term);
    return instances_[term] = terms_.declare_recursion();
  }
  if (const auto* variable = term->as<Variable>()) {
    return problem_.view_of(*variable) != nullptr ? solution_for(*variable) : term;
  }
  require_stack();
  Operands below = operands(term);
  for (Term& operand : below) operand = instance_of(operand);
  return instances_[term] = with_operands(terms_, term, below);
}

std::vector<bool> Candidate::features_in(const View& view, const Element& element) {
  std::vector<bool> features;
  features.reserve(view.features.size());
  for (const Term feature : view.features)
    features.push_back(reference::belongs(element, instance_of(feature), budget_));
  return features;
}

ElementPtr Candidate::made_of_examples(const ElementPtr& element) {
  if (const auto known = remade_.find(element); known != remade_.end()) return known->second;
  const std::vector<View>& views = problem_.views();
  ElementPtr remade = with_parts(*element, [&](const ElementPtr& part) { return made_of_examples(part); });
  const std::vector<bool> features = features_in(views.back(), *remade);
  for (std::size_t i = 0; i < views.size(); ++i) {
    const ElementPtr seen = problem_.seen_by(views[i], *remade);
    const auto example = seen ? examples_[i].find(features_in(views[i], *seen)) : examples_[i].end();
    if (example == examples_[i].end()) continue;
    // Where two rows overlap, replacing one changes the other.
    ElementPtr grafted = problem_.grafted(views[i], *remade, *example->second.element);
    if (features_in(views.back(), *grafted) == features) remade = std::move(grafted);
  }
  return remade_[element] = remade;
}

}  // namespace roworacle::certificates
