#include "fuzz/campaign/triage/reduction.h"

#include <algorithm>
#include <exception>
#include <functional>
#include <iterator>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/triage/descent.h"
#include "fuzz/campaign/triage/native_forms.h"
#include "fuzz/campaign/triage/sampling.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

// A candidate that still hangs, or still blows up, is recognised by a tighter limit. The result is held to the real
// one.
constexpr int kTimeTightening = 40;
constexpr std::size_t kMemoryTightening = 2;
constexpr Seconds kTightReplyTime{0.1};
constexpr int kReplyTimeLoosening = 5;
// For candidates that may each use up the whole budget of steps.
constexpr std::size_t kWholeBudgetAttempts = 20;
constexpr std::size_t kLongestShrunkHistory = 4;

Scenario with_text(Scenario scenario, std::size_t slot, const std::string& statements) {
  scenario.query_at(slot) = read_query(statements).query;
  return scenario;
}

void mark_last(std::string& statements, std::string_view mark) { statements.insert(statements.size() - 1, mark); }

Harness tightened(Harness harness, Fault fault) {
  if (fault == Fault::Hang)
    harness.limits.case_time = std::max(harness.limits.case_time / kTimeTightening, Seconds(0.05));
  if (fault == Fault::Memory) harness.limits.memory_bytes /= kMemoryTightening;
  return harness;
}

// What the project's engines say, without the one under test.
Observation consult_oracle(const Harness& harness, const Query& query) {
  const Subject optimized;
  Panel panel = harness.plan.full_panel();
  const Harness own{harness.plan, optimized, harness.judge, harness.deadline, harness.limits};
  if (!harness.subject.is_in_oracle) {
    Observation observation = play_in_isolation(own, {{}, {{query}, panel}});
    if (observation.has_expectation) return observation;
  }
  panel.implementation = false;
  return play_in_isolation(own, {{}, {{query}, panel}});
}

class Reduction {
 public:
  Reduction(const Harness& harness, const Finding& raw)
      : harness_(harness), tight_harness_(tightened(harness, raw.symptom().fault)), raw_(raw), symptom_(raw.symptom()) {
    end_of_waiting_.shorten_to(harness.patience.for_a_reduction());
  }

  Finding run(std::uint64_t first) const {
    const TestCase original = harness_.plan.case_at(raw_.case_index);
    Scenario met = scenario_of(harness_, raw_);
    if (auto finding = symptom_.fault == Fault::Timeout ? shrink_timeout(met) : std::nullopt) return *finding;
    // Starving is kept only where the failure needs it.
    met.test.starved_first = original.starved_first && harness_.subject.counts_steps && !fails_in_isolation(met);

    std::optional<Scenario> shrunk = symptom_.fault == Fault::Timeout ? std::nullopt : shrink_query(met, 0);
    if (!shrunk && !is_too_late() && !is_shortfall(symptom_.fault)) {
      if (recall_history(met, first)) shrunk = shrink_with_history(met);
    }
    if (shrunk) {
      if (auto finding = confirm(*shrunk, !is_too_late())) return *finding;
      if (auto finding = confirm(met, false)) return *finding;
    }
    // It may have failed only for being easy.
    if (auto finding = symptom_.fault == Fault::Slow ? confirm({{}, original}, false) : std::nullopt) return *finding;
    Finding finding = raw_;
    add_right_answer(finding.observation, met.test.item.query);
    return finding;
  }

  std::optional<Finding> confirm(const Scenario& found, bool is_minimal) const {
    Scenario scenario = as_written(found);
    if (has_needless_solution(scenario.test)) scenario.test.item.planted.reset();
    // Z3 has its say before another implementation is accused.
    Panel& panel = scenario.test.panel;
    if (!harness_.subject.is_in_oracle) panel.smt_after_witness = panel.smt_after_reference = true;
    // Past the deadline, a hang is not waited out once more.
    Observation observation = play_in_isolation(harness_.deadline.passed() ? tight_harness_ : harness_, scenario);
    if (!has_failed(observation)) return std::nullopt;
    observation.follows = raw_.observation.follows;
    add_right_answer(observation, scenario.test.item.query);
    if (scenario.test.item.easy && !observation.has_expectation) mark_last(observation.statements, kEasyMark);
    add_history(harness_, observation, scenario);
    if (scenario.test.starved_first) {
      mark_last(observation.statements, kStarvedMark);
      observation.notes.emplace_back("The engine had run out of steps on the same query just before.");
    }
    Finding finding = raw_;
    finding.observation = std::move(observation);
    finding.reproduced = true;
    const bool stands_alone = scenario.history.empty() && !scenario.test.starved_first;
    if (is_minimal && stands_alone && has_forms(symptom_.fault))
      finding.form = form_of(scenario.test.item.query, harness_.scope());
    return finding;
  }

 private:
  bool is_too_late() const {
    return is_too_late_to_shrink(harness_) || (symptom_.fault == Fault::Timeout && end_of_waiting_.passed());
  }
  bool has_failed(const Observation& observation) const {
    return observation.symptom == symptom_ && observation.follows.empty();
  }
  bool fails_in_isolation(const Scenario& scenario) const {
    return has_failed(play_in_isolation(tight_harness_, scenario));
  }

  // A solution that was planted in the whole case would be quoted as the reference's, though the finding's file has
  // none. It stays where it shows what the subject missed, or where nothing else gives the expectation.
  bool has_needless_solution(const TestCase& test) const {
    using enum Fault;
    if (!test.item.planted || !Faults{Unsound, Error, Crash, Timeout}.has(symptom_.fault)) return false;
    if (harness_.subject.is_in_oracle) return false;
    Scenario planted{{}, test};
    planted.test.panel.implementation = false;
    Scenario bare = planted;
    bare.test.item.planted.reset();
    const Subject optimized;
    const Harness own{harness_.plan, optimized, harness_.judge, harness_.deadline, harness_.limits};
    return play_in_isolation(own, bare).statements == play_in_isolation(own, planted).statements;
  }

  // The descent runs on a short time for a reply. What a loop ends as misses any. What a blow-up ends as does not: then
  // bisection finds the last stop that misses the real one, and the descent goes on from there with more time.
  std::optional<Finding> shrink_timeout(Scenario scenario) const {
    std::optional<Finding> best;
    for (Seconds patience = kTightReplyTime; !is_too_late(); patience *= kReplyTimeLoosening) {
      const std::vector<std::string> stops = late_stops_in_one_process(scenario, patience);
      if (stops.empty() && !best) return std::nullopt;
      if (stops.empty()) break;
      std::size_t late = 0;
      std::size_t answered = stops.size();
      for (std::size_t probe = answered - 1; probe > late; probe = (late + answered) / 2) {
        std::optional<Finding> finding = confirm(with_text(scenario, 0, stops[probe]), false);
        (finding ? late : answered) = probe;
        if (finding) best = std::move(finding);
        if (best && is_too_late()) break;
      }
      scenario = with_text(scenario, 0, stops[late]);
      if (late + 1 == stops.size() || patience >= harness_.subject.reply_time) break;
    }
    const bool was_cut_short = is_too_late();
    if (!best) best = confirm(scenario, false);
    if (best && was_cut_short) {
      best->observation.notes.emplace_back("The time for shrinking ran out, so a smaller query may fail too.");
    }
    return best;
  }

  std::vector<std::string> late_stops_in_one_process(const Scenario& scenario, Seconds patience) const {
    std::vector<std::string> stops;
    const Watch watch = watch_until_too_late(harness_, [&](const std::string& stop) { stops.push_back(stop); });
    isolate(watch, [&](Beacon& beacon, const Listener& tell) {
      const ScenarioFails fails = failing_in_process(harness_, symptom_, beacon);
      std::ranges::for_each(late_stops(harness_, scenario, fails, patience, end_of_waiting_), tell);
      return std::string();
    });
    return stops;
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
    if (symptom_.fault == Fault::Timeout) return scenario;
    Scenario shrunk = shrink_query(scenario, scenario.history.size()).value_or(scenario);
    drop_needless_history(shrunk);
    // It has slipped into a failure that needs no history, which is another one.
    if (shrunk.history.empty() && !scenario.history.empty()) return scenario;
    if (shrunk.history.empty() || shrunk.history.size() > kLongestShrunkHistory) return shrunk;
    for (std::size_t slot = 0; slot <= shrunk.history.size(); ++slot) {
      shrunk = shrink_query(shrunk, slot).value_or(shrunk);
    }
    return shrunk;
  }

  // Tries without each half of the history, then without each quarter, and so on down to single queries.
  void drop_needless_history(Scenario& scenario) const {
    std::size_t attempts_left =
        symptom_.fault == Fault::Slow ? kWholeBudgetAttempts : attempts_for(harness_, symptom_, scenario);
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

  // A failure that the process survives is shrunk within one process. Otherwise each candidate needs its own.
  std::optional<Scenario> shrink_query(const Scenario& scenario, std::size_t slot) const {
    if (is_too_late()) return std::nullopt;
    std::variant<std::string, Death> text = Death{};
    if (!Faults{Fault::Sanitizer, Fault::Hang, Fault::Memory}.has(symptom_.fault)) {
      text = isolate(watch_until_too_late(harness_), [&](Beacon& beacon, const Listener&) {
        return shrunk_text(harness_, symptom_, scenario, slot, failing_in_process(harness_, symptom_, beacon));
      });
    }
    if (std::holds_alternative<Death>(text)) {
      text = shrunk_text(harness_, symptom_, scenario, slot,
                         [&](const Scenario& other) { return fails_in_isolation(other); });
    }
    const std::string& statements = std::get<std::string>(text);
    return statements.empty() ? std::nullopt : std::optional(with_text(scenario, slot, statements));
  }

  void add_right_answer(Observation& observation, const Query& query) const {
    // The reference's result of an operator is right, but the optimized engine's is fit to read.
    const bool is_unsimplified = !harness_.subject.is_in_oracle && query.as<Operation>() != nullptr;
    // An expectation says only that there are solutions, and a bug report lists them.
    if (!harness_.subject.is_in_oracle && query.as<Tally>() != nullptr && observation.has_expectation) {
      const Observation oracle = consult_oracle(harness_, query);
      if (!oracle.symptom) observation.particulars.take_right_answer(oracle.particulars);
    }
    if ((observation.has_expectation && !is_unsimplified) || symptom_.culprit != kImplementationCulprit) return;
    Observation oracle = consult_oracle(harness_, query);
    if (oracle.symptom || !oracle.has_expectation) return;
    if (!observation.has_expectation) {
      observation.notes.insert(observation.notes.end(), oracle.notes.begin(), oracle.notes.end());
    }
    if (observation.witness.empty()) {
      observation.witness = std::move(oracle.witness);
      observation.witness_is_about = std::move(oracle.witness_is_about);
      observation.particulars.take_witness(oracle.particulars);
    }
    observation.particulars.take_right_answer(oracle.particulars);
    observation.statements = std::move(oracle.statements);
    observation.has_expectation = true;
  }

  const Harness& harness_;
  const Harness tight_harness_;
  const Finding& raw_;
  const Symptom& symptom_;
  // For a time-out.
  Deadline end_of_waiting_;
};

}  // namespace

void add_history(const Harness& harness, Observation& observation, const Scenario& scenario) {
  if (scenario.history.empty()) return;
  observation.notes.emplace_back("The last query fails only after those before it.");
  if (std::ranges::any_of(scenario.history, &EarlierQuery::starved_first)) {
    observation.notes.emplace_back("The engine had run out of steps on some of those, before it answered them.");
  }
  std::string statements;
  for (const EarlierQuery& earlier : scenario.history) {
    statements += consult_oracle(harness, earlier.query).statements;
    if (earlier.starved_first) mark_last(statements, kStarvedMark);
    mark_last(statements, kEarlierQueryMark);
  }
  observation.statements.insert(0, statements);
}

Finding reduce(const Harness& harness, const Finding& raw, std::uint64_t first) {
  // The expectation is of this very query.
  if (raw.symptom().fault == Fault::Unexpected) return raw;
  Finding finding = raw;
  try {
    finding = Reduction(harness, raw).run(first);
  } catch (const std::exception& error) {
    finding.observation.notes.push_back(std::string("It could not be shrunk: ") + error.what());
  }
  add_native_forms(harness, finding.observation);
  return finding;
}

std::optional<Finding> confirm_shrunk(const Harness& harness, const Finding& raw, const std::string& statements) {
  std::optional<Finding> finding =
      Reduction(harness, raw).confirm(with_text(scenario_of(harness, raw), 0, statements), true);
  if (finding) add_native_forms(harness, finding->observation);
  return finding;
}

}  // namespace roworacle::fuzz
