#include "fuzz/campaign/triage/reduction.h"

#include <algorithm>
#include <exception>
#include <functional>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/triage/sampling.h"
#include "fuzz/shrinker/shrinker.h"
#include "fuzz/shrinker/well_typed.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

// A candidate that still hangs, or still blows up, is recognised by a tighter limit. The result is held to the real
// one.
constexpr int kTimeTightening = 40;
constexpr Seconds kTightReplyTime{0.25};
// Each candidate that times out also costs a restart, which may take seconds.
constexpr Seconds kTimeToShrinkATimeout{6};
constexpr std::size_t kMemoryTightening = 2;
constexpr std::uint64_t kStepTightening = 64;
// For candidates that may each use up the whole budget of steps.
constexpr std::size_t kWholeBudgetAttempts = 20;
// For candidates that each start the subject, where that takes long.
constexpr std::size_t kRestartingAttempts = 200;
constexpr std::size_t kLongestShrunkHistory = 4;

// A scenario's queries are numbered in the order in which they are asked.
Query& query_at(Scenario& scenario, std::size_t slot) {
  return slot < scenario.history.size() ? scenario.history[slot].query : scenario.test.item.query;
}

// Text may share or unfold a recursive type otherwise than the terms did, and the failure may depend on that.
Scenario as_written(Scenario scenario) {
  for (std::size_t slot = 0; slot <= scenario.history.size(); ++slot) {
    query_at(scenario, slot) = read_query(print_statements(query_at(scenario, slot))).query;
  }
  return scenario;
}

Scenario on_fewer_steps(Scenario scenario) {
  scenario.test.panel.implementation_steps /= kStepTightening;
  return scenario;
}

void mark_last(std::string& statements, std::string_view mark) { statements.insert(statements.size() - 1, mark); }

Harness tightened(Harness harness, Fault fault) {
  if (fault == Fault::Hang)
    harness.limits.case_time = std::max(harness.limits.case_time / kTimeTightening, Seconds(0.05));
  if (fault == Fault::Memory) harness.limits.memory_bytes /= kMemoryTightening;
  return harness;
}

class Reduction {
 public:
  Reduction(const Harness& harness, const Finding& raw)
      : harness_(harness),
        tight_harness_(tightened(harness, raw.symptom().fault)),
        raw_(raw),
        symptom_(raw.symptom()) {}

  Finding run(std::uint64_t first) const {
    // Its store holds the planted solution, which the candidates borrow.
    const TestCase original = harness_.plan.case_at(raw_.case_index);
    Scenario met{{}, original};
    met.test.expectation.reset();
    // A part of a case need not be what the whole was built to be.
    met.test.item.easy = false;
    met.test.item.well_typed &= Faults{Fault::Rejected, Fault::Incomplete}.has(symptom_.fault);

    // Starving is kept only where the failure needs it.
    met.test.starved_first = false;
    met.test.starved_first = original.starved_first && harness_.subject.counts_steps && !fails_in_isolation(met);

    std::optional<Scenario> shrunk = shrink_query(met, 0);
    if (!shrunk && !is_too_late() && !is_shortfall(symptom_.fault)) {
      if (recall_history(met, first)) shrunk = shrink_with_history(met);
    }
    if (shrunk) {
      if (auto finding = confirm(*shrunk)) return *finding;
      if (auto finding = confirm(met)) return *finding;
    }
    // It may have failed only for being easy.
    if (auto finding = symptom_.fault == Fault::Slow ? confirm({{}, original}) : std::nullopt) {
      return *finding;
    }
    Finding finding = raw_;
    add_right_answer(finding.observation, met.test.item.query);
    return finding;
  }

 private:
  using Test = std::function<bool(const Scenario&)>;

  bool is_too_late() const { return is_too_late_to_shrink(harness_.deadline); }
  bool fails_in_isolation(const Scenario& scenario) const {
    return play_in_isolation(tight_harness_, scenario).symptom == symptom_;
  }

  std::size_t attempts(const Scenario& scenario) const {
    const std::size_t usual = sampling_of(symptom_.fault).attempts;
    return !harness_.subject.starts_quickly && !scenario.history.empty() ? std::min(usual, kRestartingAttempts) : usual;
  }

  // Whether the failure comes again after the cases from `first` on. Starving them is kept only where it needs that.
  bool recall_history(Scenario& scenario, std::uint64_t first) const {
    Scenario faithful = scenario;
    for (std::uint64_t index = first; index < raw_.case_index; ++index) {
      const TestCase earlier = harness_.plan.case_at(index);
      scenario.history.push_back({earlier.item.query});
      faithful.history.push_back({earlier.item.query, earlier.starved_first});
    }
    if (scenario.history.empty()) return false;
    if (fails_in_isolation(scenario)) return true;
    scenario = std::move(faithful);
    return harness_.subject.counts_steps && fails_in_isolation(scenario);
  }

  // Leaves in `scenario` only the history that it needs.
  Scenario shrink_with_history(Scenario& scenario) const {
    drop_needless_history(scenario);
    Scenario shrunk = shrink_query(scenario, scenario.history.size()).value_or(scenario);
    drop_needless_history(shrunk);
    if (shrunk.history.empty() || shrunk.history.size() > kLongestShrunkHistory) return shrunk;
    for (std::size_t slot = 0; slot <= shrunk.history.size(); ++slot) {
      shrunk = shrink_query(shrunk, slot).value_or(shrunk);
    }
    return shrunk;
  }

  // Tries without each half of the history, then without each quarter, and so on down to single queries.
  void drop_needless_history(Scenario& scenario) const {
    std::size_t attempts_left = symptom_.fault == Fault::Slow ? kWholeBudgetAttempts : attempts(scenario);
    auto chunk = std::ssize(scenario.history);
    do {
      chunk = (chunk + 1) / 2;
      for (std::ptrdiff_t start = 0; start < std::ssize(scenario.history);) {
        if (attempts_left-- == 0 || is_too_late()) return;
        Scenario shorter = scenario;
        const auto begin = shorter.history.begin();
        shorter.history.erase(begin + start, begin + std::min(start + chunk, std::ssize(shorter.history)));
        if (fails_in_isolation(shorter)) {
          scenario = std::move(shorter);
        } else {
          start += chunk;
        }
      }
    } while (chunk > 1);
  }

  // The statements of the shrunk query, or none if the scenario does not fail to begin with.
  std::string shrunk_text(Scenario scenario, std::size_t slot, const Test& fails) const {
    Deadline patience;
    if (symptom_.fault == Fault::Timeout) {
      scenario.test.panel = {.reference = false, .smt = false, .timeout = kTightReplyTime};
      patience.shorten_to(kTimeToShrinkATimeout);
    }
    if (!fails(scenario)) return {};
    if (symptom_.fault == Fault::Slow) return shrunk_slow_text(scenario, slot, fails);
    // A broken engine may loop on some candidates, which then cost no more than this.
    Scenario hasty = on_fewer_steps(scenario);
    if (harness_.subject.counts_steps && !is_costly(symptom_.fault) && fails(hasty)) scenario = std::move(hasty);
    const Case drawn = scenario.test.item;
    const Query start = query_at(scenario, slot);
    // Once a stop of the descent fails from its text, each later one must.
    bool text_has_failed = harness_.subject.sees_sharing && fails(as_written(scenario));
    const auto still_fails = [&](const Query& candidate) {
      query_at(scenario, slot) = candidate;
      if (is_too_late() || patience.passed() || !fails(scenario)) return false;
      if (!harness_.subject.sees_sharing || !features_of(candidate).has(Feature::Recursion)) return true;
      if (!fails(as_written(scenario))) return !text_has_failed;
      text_has_failed = true;
      return true;
    };
    const Scope& scope = harness_.plan.campaign().scope;
    return print_statements(drawn.well_typed ? shrink_well_typed(drawn, scope, still_fails, attempts(scenario))
                                             : shrink(start, scope, still_fails, attempts(scenario)));
  }

  // A slow candidate costs a whole budget, so the descent runs on a small one. What a loop ends as uses up any budget.
  // What a blow-up ends as does not, and then the last stop of the descent that does is found by bisection.
  std::string shrunk_slow_text(Scenario scenario, std::size_t slot, const Test& fails) const {
    Scenario hasty = on_fewer_steps(scenario);
    // Most candidates are answered, which the engine shows without the others.
    Scenario alone = hasty;
    alone.test.panel.reference = alone.test.panel.smt = false;
    alone.test.item.easy = true;

    std::vector<std::string> stops{print_statements(query_at(scenario, slot))};
    const auto still_fails = [&](const Query& candidate) {
      query_at(alone, slot) = query_at(hasty, slot) = candidate;
      if (is_too_late() || !fails(alone) || !fails(hasty)) return false;
      stops.push_back(print_statements(candidate));
      return true;
    };
    shrink(query_at(scenario, slot), harness_.plan.campaign().scope, still_fails, attempts(scenario));

    const auto is_slow = [&](const std::string& text) {
      query_at(scenario, slot) = read_query(text).query;
      return !is_too_late() && fails(scenario);
    };
    if (stops.size() == 1 || is_slow(stops.back())) return stops.back();
    return *std::prev(std::partition_point(stops.begin() + 1, stops.end() - 1, is_slow));
  }

  // Nothing if the process died on some candidate.
  std::optional<std::string> shrunk_text_in_one_process(const Scenario& scenario, std::size_t slot) const {
    const bool stays_warm = !harness_.subject.starts_quickly && scenario.history.empty();
    const Watch watch{harness_.limits, [&] { return is_too_late_to_wait(harness_.deadline); }};
    auto outcome = isolate(watch, [&](Beacon& beacon, const Listener&) {
      std::optional<Executor> executor;
      return shrunk_text(scenario, slot, [&](const Scenario& candidate) {
        if (!executor || !stays_warm) executor.emplace(harness_.judge, harness_.subject, beacon);
        return play(*executor, candidate, beacon).symptom == symptom_;
      });
    });
    if (auto* text = std::get_if<std::string>(&outcome)) return std::move(*text);
    return std::nullopt;
  }

  // A failure that the process survives is shrunk within one process. Otherwise each candidate needs its own.
  std::optional<Scenario> shrink_query(Scenario scenario, std::size_t slot) const {
    if (is_too_late()) return std::nullopt;
    const bool is_fatal = Faults{Fault::Sanitizer, Fault::Hang, Fault::Memory}.has(symptom_.fault);
    std::optional<std::string> text = is_fatal ? std::nullopt : shrunk_text_in_one_process(scenario, slot);
    if (!text) text = shrunk_text(scenario, slot, [&](const Scenario& other) { return fails_in_isolation(other); });
    if (text->empty()) return std::nullopt;
    query_at(scenario, slot) = read_query(*text).query;
    return scenario;
  }

  std::optional<Finding> confirm(const Scenario& found) const {
    Scenario scenario = as_written(found);
    // Z3 has its say before another implementation is accused.
    if (!harness_.subject.is_in_oracle) scenario.test.panel.smt_after_witness = true;
    // Past the deadline, a hang is not waited out once more.
    Observation observation = play_in_isolation(harness_.deadline.passed() ? tight_harness_ : harness_, scenario);
    if (observation.symptom != symptom_) return std::nullopt;
    add_right_answer(observation, scenario.test.item.query);
    if (scenario.test.item.easy && !observation.has_expectation) mark_last(observation.statements, kEasyMark);
    add_history(observation, scenario);
    if (scenario.test.starved_first) {
      mark_last(observation.statements, kStarvedMark);
      observation.notes.emplace_back("The engine had run out of steps on the same query just before.");
    }
    return Finding{raw_.case_index, raw_.origin, raw_.original, std::move(observation), true};
  }

  // What the project's engines say, without the one under test.
  Observation consult_oracle(const Query& query) const {
    const Subject optimized;
    Panel panel = harness_.plan.full_panel();
    const Harness own{harness_.plan, optimized, harness_.judge, harness_.deadline, harness_.limits};
    if (!harness_.subject.is_in_oracle) {
      Observation observation = play_in_isolation(own, {{}, {{query}, panel}});
      if (observation.has_expectation) return observation;
    }
    panel.implementation = false;
    return play_in_isolation(own, {{}, {{query}, panel}});
  }

  void add_right_answer(Observation& observation, const Query& query) const {
    // The reference's result of an operator is right, but the optimized engine's is fit to read.
    const bool is_unsimplified = !harness_.subject.is_in_oracle && query.as<Operation>() != nullptr;
    if ((observation.has_expectation && !is_unsimplified) || symptom_.culprit != kImplementationCulprit) return;
    Observation oracle = consult_oracle(query);
    if (oracle.symptom || !oracle.has_expectation) return;
    if (!observation.has_expectation) {
      observation.notes.insert(observation.notes.end(), oracle.notes.begin(), oracle.notes.end());
    }
    if (observation.witness.empty()) observation.witness = std::move(oracle.witness);
    observation.statements = std::move(oracle.statements);
    observation.has_expectation = true;
  }

  void add_history(Observation& observation, const Scenario& scenario) const {
    if (scenario.history.empty()) return;
    observation.notes.emplace_back("The last query fails only after those before it.");
    if (std::ranges::any_of(scenario.history, &EarlierQuery::starved_first)) {
      observation.notes.emplace_back("The engine had run out of steps on some of those, before it answered them.");
    }
    std::string statements;
    for (const EarlierQuery& earlier : scenario.history) {
      statements += consult_oracle(earlier.query).statements;
      if (earlier.starved_first) mark_last(statements, kStarvedMark);
      mark_last(statements, kEarlierQueryMark);
    }
    observation.statements.insert(0, statements);
  }

  const Harness& harness_;
  const Harness tight_harness_;
  const Finding& raw_;
  const Symptom& symptom_;
};

}  // namespace

Finding reduce(const Harness& harness, const Finding& raw, std::uint64_t first) {
  // The expectation is of this very query.
  if (raw.symptom().fault == Fault::Unexpected) return raw;
  try {
    return Reduction(harness, raw).run(first);
  } catch (const std::exception& error) {
    Finding finding = raw;
    finding.observation.notes.push_back(std::string("It could not be shrunk: ") + error.what());
    return finding;
  }
}

}  // namespace roworacle::fuzz
