#include "fuzz/campaign/triage/descent.h"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>

#include "fuzz/campaign/triage/sampling.h"
#include "fuzz/shrinker/shrinker.h"
#include "fuzz/shrinker/well_typed.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

constexpr std::uint64_t kStepTightening = 64;
// For candidates that each start the subject, where that takes long.
constexpr std::size_t kRestartingAttempts = 200;

Scenario on_fewer_steps(Scenario scenario) {
  scenario.test.panel.implementation_steps /= kStepTightening;
  return scenario;
}

Scenario with_reference_alone(Scenario scenario) {
  scenario.test.panel.smt = false;
  scenario.test.panel.literal.reset();
  return scenario;
}

// The problem without those of its constraints that hold at a glance, if it has some, and others too.
std::optional<Query> without_idle_constraints(const Query& query) {
  const Tally* problem = problem_of(query);
  if (problem == nullptr) return std::nullopt;
  Tally rest = *problem;
  const std::size_t idle = std::erase_if(rest.constraints, [](Relation constraint) {
    if (constraint.comparison == Comparison::Supertype) std::swap(constraint.left, constraint.right);
    return constraint.left == constraint.right || (constraint.comparison != Comparison::Equivalent &&
                                                   (constraint.left->is<None>() || constraint.right->is<Any>()));
  });
  if (idle == 0 || rest.constraints.empty()) return std::nullopt;
  if (query.as<Tally>() != nullptr) return Query{std::move(rest), query.terms};
  return Query{Solvable{std::move(rest)}, query.terms};
}

// A slow candidate costs a whole budget, so the descent runs on a small one. What a loop ends as uses up any budget.
// What a blow-up ends as does not, and then the last stop of the descent that does is found by bisection.
std::string shrunk_slow_text(const Harness& harness, Scenario scenario, std::size_t slot, const ScenarioFails& fails) {
  Scenario hasty = on_fewer_steps(scenario);
  // Most candidates are answered, which the engine shows without the others.
  Scenario alone{hasty.history, unchecked(hasty.test)};
  alone.test.item.easy = true;

  std::vector<std::string> stops{print_statements(scenario.query_at(slot))};
  const auto still_fails = [&](const Query& candidate) {
    alone.query_at(slot) = hasty.query_at(slot) = candidate;
    if (is_too_late_to_shrink(harness) || !fails(alone) || !fails(hasty)) return false;
    stops.push_back(print_statements(candidate));
    return true;
  };
  shrink(scenario.query_at(slot), harness.scope(), still_fails, sampling_of(Fault::Slow).attempts);

  const auto is_slow = [&](const std::string& text) {
    scenario.query_at(slot) = read_query(text).query;
    return !is_too_late_to_shrink(harness) && fails(scenario);
  };
  if (stops.size() == 1 || is_slow(stops.back())) return stops.back();
  return *std::prev(std::partition_point(stops.begin() + 1, stops.end() - 1, is_slow));
}

}  // namespace

Scenario scenario_of(const Harness& harness, const Finding& raw) {
  Scenario scenario{{}, harness.plan.case_at(raw.case_index)};
  TestCase& test = scenario.test;
  if (!raw.observation.follows.empty()) test.item = {read_query(raw.observation.statements).query};
  scenario.first_store = test.item.query.terms;
  test.expectation.reset();
  test.starved_first = false;
  test.item.easy = false;
  test.item.well_typed &= Faults{Fault::Rejected, Fault::Incomplete}.has(raw.symptom().fault);
  return scenario;
}

ScenarioFails failing_in_process(const Harness& harness, const Symptom& symptom, Beacon& beacon) {
  return [&, executor = std::make_shared<std::optional<Executor>>()](const Scenario& scenario) {
    if (!*executor || harness.subject.starts_quickly || !scenario.history.empty()) {
      executor->emplace(harness.judge, harness.subject, beacon);
    }
    const CaseResult result = play(**executor, scenario, beacon);
    return result.symptom == symptom && !result.follow_up;
  };
}

std::size_t attempts_for(const Harness& harness, const Symptom& symptom, const Scenario& scenario) {
  const std::size_t usual = sampling_of(symptom.fault).attempts;
  return !harness.subject.starts_quickly && !scenario.history.empty() ? std::min(usual, kRestartingAttempts) : usual;
}

std::string shrunk_text(const Harness& harness, const Symptom& symptom, Scenario scenario, std::size_t slot,
                        const ScenarioFails& fails, Steering* steering) {
  if (!fails(scenario)) return {};
  if (symptom.fault == Fault::Slow) return shrunk_slow_text(harness, scenario, slot, fails);
  if (!is_costly(symptom.fault)) {
    // A broken engine may loop on some candidates, which then cost no more than this.
    if (harness.subject.counts_steps && fails(on_fewer_steps(scenario))) scenario = on_fewer_steps(scenario);
    if (fails(with_reference_alone(scenario))) scenario = with_reference_alone(scenario);
  }
  const Case drawn = scenario.test.item;
  const Query start = scenario.query_at(slot);
  // Once a stop of the descent fails from its text, each later one must.
  bool text_has_failed = harness.subject.sees_sharing && fails(as_written(scenario));
  const auto still_fails = [&](const Query& candidate) {
    scenario.query_at(slot) = candidate;
    if (is_too_late_to_shrink(harness) || !fails(scenario)) return false;
    if (!harness.subject.sees_sharing || !features_of(candidate).has(Feature::Recursion)) return true;
    if (!fails(as_written(scenario))) return !text_has_failed;
    text_has_failed = true;
    return true;
  };
  const Scope scope = harness.scope();
  const std::size_t attempts = attempts_for(harness, symptom, scenario);
  if (drawn.well_typed) return print_statements(shrink_well_typed(drawn, scope, still_fails, attempts));
  return print_statements(steering != nullptr ? steering->shrink(start, scope, still_fails, attempts)
                                              : shrink(start, scope, still_fails, attempts));
}

std::vector<std::string> late_stops(const Harness& harness, Scenario scenario, const ScenarioFails& fails,
                                    Seconds patience, const Deadline& end) {
  scenario.test = unchecked(scenario.test);
  scenario.test.patience = patience;
  if (!fails(scenario)) return {};
  std::optional<Query> start = scenario.test.item.query;
  std::vector<std::string> stops{print_statements(*start)};
  const auto is_stop = [&](const Query& candidate) {
    scenario.test.item.query = candidate;
    if (is_too_late_to_shrink(harness) || end.passed() || !fails(scenario)) return false;
    stops.push_back(print_statements(candidate));
    return true;
  };
  // Any stop may be the finding, and the shrinker drops constraints only between its passes. So where a step leaves
  // one idle, the descent starts again without it.
  const auto still_fails = [&](const Query& candidate) {
    if (start) return false;
    if (auto tidy = without_idle_constraints(candidate); tidy && is_stop(*tidy)) start = std::move(tidy);
    return !start && is_stop(candidate);
  };
  const std::size_t attempts = attempts_for(harness, {Fault::Timeout}, scenario);
  while (const std::optional<Query> from = std::exchange(start, std::nullopt)) {
    shrink(*from, harness.scope(), still_fails, attempts);
  }
  return stops;
}

}  // namespace roworacle::fuzz
