#include "fuzz/campaign/running/executor.h"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <exception>
#include <new>
#include <utility>

#include "fuzz/shrinker/shrinker.h"
#include "reference/syntax/match.h"

namespace roworacle::fuzz {
namespace {

bool is_confirmed(const Verdict& verdict) {
  return verdict.answer && (verdict.evidence == Evidence::Witness || verdict.evidence == Evidence::Exhaustive);
}

Fault fault_of(const std::exception& error) {
  if (const auto* failure = dynamic_cast<const ImplementationFailure*>(&error)) return failure->fault();
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? Fault::Memory : Fault::Error;
}

Symptom blame(const TestCase& test, const CaseResult& result, const Subject& subject) {
  const std::vector<Testimony>& testimonies = result.verdict.testimonies;
  const auto refuted = std::ranges::find_if(testimonies, &Testimony::refuted);
  if (refuted == testimonies.end()) return {Fault::Disagreement, std::string(kOracleCulprit)};
  if (refuted != testimonies.begin() || !test.panel.implementation) return {Fault::Disagreement, refuted->engine};
  return {subject.fault_for(refuted->mistake, result.claim)};
}

// The reference confirms one solution of a `tally`, which is less than the list that was asked for. It makes the
// problem count as decided all the same, so that a loop shows, but only a small one: a larger one may have hundreds of
// solutions of which none is an instance of another. Nor does a planted solution make a large `solvable` easy.
bool is_hard_tally(const Query& query) {
  constexpr std::size_t kFewNodes = 64;
  constexpr std::size_t kFewNodesWithRecursion = 40;
  if (problem_of(query) == nullptr) return false;
  return node_count(query) > (features_of(query).has(Feature::Recursion) ? kFewNodesWithRecursion : kFewNodes);
}

bool is_slow(const TestCase& test, const Verdict& verdict) {
  const bool ran_out =
      test.panel.implementation && !verdict.testimonies.empty() && verdict.testimonies[0].out_of_budget;
  return ran_out && (test.item.easy || (is_confirmed(verdict) && !is_hard_tally(test.item.query)));
}

std::optional<Symptom> diagnose(const TestCase& test, const CaseResult& result, const Subject& subject) {
  const Verdict& verdict = result.verdict;
  if (verdict.status == Status::Disagreement) return blame(test, result, subject);
  if (verdict.status == Status::Unexpected && is_confirmed(verdict)) return Symptom{Fault::Unexpected, "suite"};
  if (subject.counts_steps && is_slow(test, verdict)) return Symptom{Fault::Slow};
  if (verdict.known_incompleteness && is_denial(result.claim.answer)) return Symptom{Fault::Missed};
  if (!test.item.well_typed || !is_denial(result.claim.answer)) return std::nullopt;
  return Symptom{is_wrong_to_reject(test.item, result.claim.type_error) ? Fault::Incomplete : Fault::Rejected};
}

// Cuts the engine short at ever later places of its work.
void starve(Implementation& implementation, const Query& query) {
  constexpr std::uint64_t kMostSteps = 4096;
  for (std::uint64_t steps = 4; steps <= kMostSteps; steps += steps / 2) {
    Budget budget(steps);
    try {
      implementation.answer(query, budget);
      return;
    } catch (const OutOfBudget&) {
      continue;
    }
  }
}

}  // namespace

// Stands for the subject before the judge, so that a subject that fails to answer still gets a verdict.
class Executor::Proxy final : public Implementation {
 public:
  explicit Proxy(Executor& executor) : executor_(executor) {}
  std::string name() const override { return executor_.asked_->name(); }
  bool is_optimized_engine() const override { return executor_.asked_->is_optimized_engine(); }
  Claim answer(const Query& query, Budget& budget) override { return executor_.ask(query, budget); }

 private:
  Executor& executor_;
};

Executor::Executor(Judge& judge, const Subject& subject, Beacon& beacon)
    : judge_(judge),
      subject_(subject),
      beacon_(beacon),
      implementation_(subject.make()),
      baseline_(subject.baseline ? subject.baseline->make() : nullptr),
      asked_(implementation_.get()) {
  judge_.restart(std::make_unique<Proxy>(*this));
}

Executor::~Executor() = default;

Claim Executor::ask(const Query& query, Budget& budget) {
  const bool is_the_case = !std::exchange(has_asked_, true);
  if (test_->patience) {
    const auto patience = std::chrono::duration_cast<Budget::Clock::duration>(*test_->patience);
    budget = Budget(budget.steps_left(), Budget::Clock::now() + patience);
  }
  Claim claim;
  beacon_.in_implementation = true;
  try {
    if (is_the_case && test_->starved_first && subject_.counts_steps) starve(*asked_, query);
    claim = asked_->answer(query, budget);
  } catch (const OutOfBudget&) {
    beacon_.in_implementation = false;
    throw;
  } catch (const Unsupported& refusal) {
    claim.detail = refusal.what();
    if (is_the_case) result_.unsupported = true;
  } catch (const std::exception& error) {
    if (const auto* failure = dynamic_cast<const ImplementationFailure*>(&error)) claim = failure->claim();
    const CaseResult failed{.claim = claim, .symptom = Symptom{fault_of(error)}, .complaint = error.what()};
    const bool is_late = failed.symptom->fault == Fault::Timeout;
    if (is_late && test_->may_be_late) {
      claim.detail = failed.complaint;
    } else if (is_the_case) {
      result_ = failed;
    } else if (!result_.follow_up) {
      result_.follow_up = std::make_shared<FollowUp>(FollowUp{query, failed});
    }
    result_.was_late |= is_late;
  }
  beacon_.in_implementation = false;
  if (is_the_case) result_.claim = claim;
  return claim;
}

CaseResult Executor::execute(const TestCase& test) {
  CaseResult result = put_to(*implementation_, test);
  if (!baseline_) return result;
  if (is_at_fault(result)) {
    compare_with_baseline(test, result);
    return result;
  }
  const bool was_cut_short = result.was_late && test.may_be_late;
  keep_baseline_in_step(test, result);
  if (!was_cut_short || !result.baseline_has_answered || has_timed_out_alone_) return result;

  // The baseline was in time, so this may be a new hang among old ones. That is worth one full wait.
  TestCase unhurried = test;
  unhurried.patience.reset();
  unhurried.may_be_late = false;
  result = execute(unhurried);
  has_timed_out_alone_ = result.symptom == Symptom{Fault::Timeout};
  return result;
}

bool Executor::is_at_fault(const CaseResult& result) const {
  const std::optional<Symptom>& symptom = result.symptom;
  return symptom && symptom->culprit == kImplementationCulprit && !is_shortfall(symptom->fault) &&
         !subject_.baseline->tolerated.has(symptom->fault);
}

// Even a stateless one is asked until it has shown that it works.
void Executor::keep_baseline_in_step(const TestCase& test, CaseResult& result) {
  if (subject_.baseline->is_stateless && baseline_has_answered_ && !result.was_late) return;
  const CaseResult earlier = put_to(*baseline_, unchecked(test));
  result.was_late |= earlier.was_late;
  result.baseline_has_answered = earlier.claim.answer.has_value();
  baseline_has_answered_ |= result.baseline_has_answered;
}

void Executor::compare_with_baseline(const TestCase& test, CaseResult& result) {
  TestCase same = result.follow_up ? TestCase{{result.follow_up->query}, test.panel} : test;
  same.expectation.reset();
  // A candidate for a time-out is hurried for both, and any other case for neither.
  if (same.may_be_late) same.patience.reset();
  same.may_be_late = false;
  const CaseResult earlier = put_to(*baseline_, same);
  result.was_late |= earlier.was_late;
  result.baseline_has_answered = earlier.claim.answer.has_value();
  result.preexisting = is_at_fault(earlier);

  // A symptom that is not its fault is a tolerated one. Against no answer at all, one that nothing refutes will do.
  const bool is_settled = earlier.verdict.status == Status::Ok || earlier.symptom.has_value();
  const bool subject_is_silent = !(result.follow_up ? result.follow_up->result : result).claim.answer;
  if (result.baseline_has_answered && !result.preexisting && (is_settled || subject_is_silent)) return;
  result.uncompared = !result.preexisting;
  result.symptom.reset();
  result.follow_up.reset();
}

CaseResult Executor::put_to(Implementation& implementation, const TestCase& test) {
  asked_ = &implementation;
  CaseResult result = judge_once(test);
  if (const std::optional<Query> refuted = result.verdict.follow_up; refuted && result.symptom) {
    // As a case of its own, it gets the verdict and the right answer that its finding needs.
    CaseResult second = judge_once({{*refuted}, test.panel});
    if (second.symptom != result.symptom || second.verdict.follow_up) {
      second = {.symptom = result.symptom, .complaint = result.verdict.explanation};
    }
    second.follow_up.reset();
    result.follow_up = std::make_shared<FollowUp>(FollowUp{*refuted, std::move(second)});
  } else if (result.symptom && !is_shortfall(result.symptom->fault)) {
    result.follow_up.reset();
  } else if (result.follow_up) {
    result.symptom = result.follow_up->result.symptom;
  }
  return result;
}

CaseResult Executor::judge_once(const TestCase& test) {
  test_ = &test;
  result_ = {};
  has_asked_ = false;
  try {
    const Substitution* planted = test.item.planted ? &*test.item.planted : nullptr;
    // Another implementation's answer is not at hand when its finding is certified, so the grounds are kept with that.
    const Query& query = test.item.query;
    Panel panel = test.panel;
    panel.lists_grounds |= !subject_.is_in_oracle && (query.as<Operation>() != nullptr || problem_of(query) != nullptr);
    result_.verdict = judge_.decide(query, panel, test.expectation, planted);
  } catch (const std::exception& error) {
    result_.symptom = Symptom{fault_of(error), std::string(kOracleCulprit)};
    result_.complaint = error.what();
  }
  if (!result_.symptom) result_.symptom = diagnose(test, result_, subject_);
  const bool is_silent = has_asked_ && !result_.claim.answer;
  if (result_.verdict.status != Status::Ok || is_silent) result_.verdict.status = Status::Unknown;
  return std::move(result_);
}

TestCase unchecked(TestCase test) {
  test.panel.reference = test.panel.smt = false;
  test.expectation.reset();
  return test;
}

std::optional<Expectation> confirmed_answer(const Verdict& verdict) {
  return is_confirmed(verdict) ? std::optional(expectation_of(*verdict.answer)) : std::nullopt;
}

Expectation expectation_of(const Answer& answer) {
  return match(
      answer,
      [](const Solutions& solutions) {
        return Expectation(solutions.empty() ? Solvability::Unsolvable : Solvability::Solvable);
      },
      [](const auto& other) { return Expectation(other); });
}

}  // namespace roworacle::fuzz
