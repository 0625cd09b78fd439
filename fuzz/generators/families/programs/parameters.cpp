// Functions, and the ways that use their parameters.
#include <algorithm>
#include <array>
#include <ranges>
#include <string_view>
#include <utility>

#include "fuzz/generators/families/programs/builder.h"
#include "fuzz/generators/families/programs/goals.h"
#include "fuzz/generators/families/programs/plain_facts.h"

namespace roworacle::fuzz {

// The caller sees to it that a body which has `body_type` has each arrow of the annotation.
ExpressionPtr ProgramBuilder::function(Term annotation, const Arrow& body_type, std::size_t size) {
  if (!may_write(annotation)) return nullptr;
  constexpr auto kNames = std::to_array<std::string_view>({"x", "y", "z", "u", "v", "w"});
  const bool shadows = enclosing_functions_ > 0 && bench_.chance(20);
  const std::string parameter(kNames.at((enclosing_functions_ - (shadows ? 1 : 0)) % kNames.size()));

  std::vector<Route> outer = routes_;
  std::erase_if(routes_, [&](const Route& route) { return route.parameter == parameter; });
  add_routes({parameter, {}, body_type.domain});
  ++enclosing_functions_;
  ExpressionPtr body = build(body_type.codomain, size);
  --enclosing_functions_;
  routes_ = std::move(outer);
  return body ? make_expression(Abstraction{annotation, parameter, std::move(body)}) : nullptr;
}

void ProgramBuilder::add_routes(const Route& route) {
  constexpr std::size_t kLongest = 4;
  constexpr std::size_t kMostRoutes = 60;
  routes_.push_back(route);
  if (route.steps.size() == kLongest || routes_.size() > kMostRoutes) return;
  const auto go_on = [&](Step step, Term type) {
    Route longer{route.parameter, route.steps, type};
    longer.steps.push_back(std::move(step));
    add_routes(longer);
  };
  for (const Label& label : bench_.vocabulary.labels) {
    const Term field = field_at(terms_, route.type, label);
    if (field != nullptr && field->sort == Sort::Type) go_on({label}, field);
  }
  for (const Arrow& arrow : arrows_of(route.type)) go_on({{}, arrow.domain}, arrow.codomain);
}

// The route must not be one of `routes_`, which change while an argument is built.
ExpressionPtr ProgramBuilder::follow(const Route& route, std::size_t size) {
  ExpressionPtr reached = make_expression(Parameter{route.parameter});
  for (const Step& step : route.steps) {
    if (step.argument == nullptr) {
      reached = make_expression(Selection{reached, step.label});
      continue;
    }
    // Arguments within arguments get rarer, or a parameter of type `'a -> 'a` would be applied over and over.
    if (bench_.below(1 + 2 * enclosing_arguments_) < 2 * enclosing_arguments_) return nullptr;
    ++enclosing_arguments_;
    ExpressionPtr argument = build(step.argument, size / 2);
    --enclosing_arguments_;
    if (!argument) return nullptr;
    reached = make_expression(Application{reached, std::move(argument)});
  }
  return reached;
}

ExpressionPtr ProgramBuilder::by_parameter(Term goal, std::size_t size) {
  std::vector<Route> fitting;
  for (const Route& route : routes_ | std::views::reverse) {
    if (plainly_below(route.type, goal)) fitting.push_back(route);
  }
  if (fitting.size() > 1 && bench_.chance(50)) bench_.shuffle(fitting);
  for (const Route& route : fitting) {
    if (ExpressionPtr reached = follow(route, size)) return reached;
  }
  return nullptr;
}

ExpressionPtr ProgramBuilder::by_update(Term goal, std::size_t size) {
  const std::vector<Route> routes = routes_;
  for (const Route& route : routes | std::views::reverse) {
    const Slip before = slip_;
    if (ExpressionPtr record = updated(route, goal, size)) return record;
    slip_ = before;
  }
  return nullptr;
}

// Deletes each field that does not suit the goal, and extends the record with those that the goal needs.
ExpressionPtr ProgramBuilder::updated(const Route& route, Term goal, std::size_t size) {
  const Term absent = terms_.absent();
  struct Change {
    Label label;
    bool deletes;
    Term value;
  };
  std::vector<Change> changes;
  Term type = route.type;
  for (const Label& label : bench_.vocabulary.labels) {
    const Term found = field_at(terms_, type, label);
    if (found == nullptr) return nullptr;
    const Term wanted = field_at(terms_, goal, label);
    const bool optional = plainly_below(absent, wanted);
    const Term value = optional && !bench_.chance(30) ? nullptr : present_part(terms_, wanted);
    if (value == nullptr && !optional) continue;
    const bool listed = goal->as<Record>()->row.find(label) != nullptr;
    if (plainly_below(found, wanted) && !(listed && bench_.chance(30))) continue;
    changes.push_back({label, value == nullptr || !plainly_below(found, absent), value});
    type = with_field(terms_, type, label, value != nullptr ? value : absent);
  }
  if (changes.empty() || !plainly_below(type, goal)) return nullptr;

  ExpressionPtr record = follow(route, size);
  for (const auto& [label, deletes, value] : changes) {
    if (!record) break;
    if (deletes && !slips_here(25)) record = make_expression(Deletion{record, label});
    if (value == nullptr) continue;
    const ExpressionPtr content = build(value, size / 2);
    record = content ? make_expression(Extension{record, label, content}) : nullptr;
  }
  return record;
}

}  // namespace roworacle::fuzz
