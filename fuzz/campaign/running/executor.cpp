#include "fuzz/campaign/running/executor.h"

#include <algorithm>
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
// solutions of which none is an instance of another.
bool is_hard_tally(const Query& query) {
  constexpr std::size_t kFewNodes = 64;
  constexpr std::size_t kFewNodesWithRecursion = 40;
  if (query.as<Tally>() == nullptr) return false;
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
  if (verdict.known_incompleteness && is_denial(result.claim)) return Symptom{Fault::Missed};
  if (!test.item.well_typed || !is_denial(result.claim)) return std::nullopt;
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
  std::string name() const override { return executor_.implementation_->name(); }
  Claim answer(const Query& query, Budget& budget) override { return executor_.ask(query, budget); }

 private:
  Executor& executor_;
};

Executor::Executor(Judge& judge, const Subject& subject, Beacon& beacon)
    : judge_(judge), subject_(subject), beacon_(beacon), implementation_(subject.make()) {
  judge_.restart(std::make_unique<Proxy>(*this));
}

Executor::~Executor() = default;

Claim Executor::ask(const Query& query, Budget& budget) {
  // The judge may go on to ask about other queries.
  const bool is_the_case = !std::exchange(has_asked_, true);
  if (is_the_case && on_record_) return result_.claim = *std::exchange(on_record_, std::nullopt);
  Claim claim;
  beacon_.in_implementation = true;
  try {
    if (is_the_case && starves_) starve(*implementation_, query);
    claim = implementation_->answer(query, budget);
  } catch (const OutOfBudget&) {
    beacon_.in_implementation = false;
    throw;
  } catch (const Unsupported& refusal) {
    claim.detail = refusal.what();
    if (is_the_case) result_.unsupported = true;
  } catch (const std::exception& error) {
    result_.symptom = Symptom{fault_of(error)};
    result_.complaint = error.what();
  }
  beacon_.in_implementation = false;
  if (is_the_case) result_.claim = claim;
  return claim;
}

// Z3 costs more than most other implementations do. Unless the panel wants it on every case, it gets only what the
// reference cannot settle quickly.
CaseResult Executor::execute(const TestCase& test) {
  const Panel& panel = test.panel;
  if (subject_.workload.tests_smt || !panel.reference || !panel.smt || panel.smt_after_witness)
    return execute_once(test);
  constexpr std::uint64_t kQuickFraction = 16;
  TestCase quick = test;
  quick.panel.smt = false;
  quick.panel.reference_steps /= kQuickFraction;
  CaseResult first = execute_once(quick);
  const bool is_settled = first.symptom || (first.verdict.status == Status::Ok && is_confirmed(first.verdict));
  if (is_settled || !first.claim.answer) return first;
  on_record_ = std::move(first.claim);
  return execute_once(test);
}

CaseResult Executor::execute_once(const TestCase& test) {
  result_ = {};
  has_asked_ = false;
  starves_ = test.starved_first && subject_.counts_steps;
  Verdict& verdict = result_.verdict;
  try {
    const Substitution* planted = test.item.planted ? &*test.item.planted : nullptr;
    verdict = judge_.decide(test.item.query, test.panel, test.expectation, planted);
  } catch (const std::exception& error) {
    result_.symptom = Symptom{fault_of(error), std::string(kOracleCulprit)};
    result_.complaint = error.what();
  }
  if (!result_.symptom) result_.symptom = diagnose(test, result_, subject_);
  const bool is_silent = has_asked_ && !result_.claim.answer;
  if (verdict.status != Status::Ok || is_silent) verdict.status = Status::Unknown;
  return std::move(result_);
}

bool is_denial(const Claim& claim) {
  if (!claim.answer) return false;
  return match(
      *claim.answer, [](bool holds) { return !holds; }, [](Failure) { return true; },
      [](const Solutions& solutions) { return solutions.empty(); }, [](const auto&) { return false; });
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
