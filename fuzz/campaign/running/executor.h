// Puts one case before the engines, and says whether and how it failed.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/campaign/planning/subject.h"
#include "fuzz/campaign/triage/fault.h"
#include "fuzz/generators/cases.h"
#include "fuzz/isolation/isolation.h"
#include "oracle/judge.h"

namespace roworacle::fuzz {

// A case, and how it is to be run.
struct TestCase {
  Case item;
  Panel panel;
  // Of a suite's query.
  std::optional<Expectation> expectation;
  std::string_view place;
  // The optimized engine first gets the case on budgets that are too small, which must leave nothing wrong behind.
  bool starved_first = false;
  // For a reply, in place of the subject's own time.
  std::optional<Seconds> patience;
  // To miss that makes the case unknown, and no time-out.
  bool may_be_late = false;
};

struct FollowUp;

struct CaseResult {
  // Its status is Unknown whenever nothing confirms or refutes an answer of the subject.
  Verdict verdict;
  Claim claim;
  std::optional<Symptom> symptom;
  // The message of what an engine threw.
  std::string complaint;
  bool unsupported = false;
  // The subject or its baseline did not reply in time.
  bool was_late = false;
  // It failed, and so did the baseline. There is no symptom then.
  bool preexisting = false;
  // It failed, and the baseline neither failed nor was right. There is no symptom then either.
  bool uncompared = false;
  bool baseline_has_answered = false;
  // Set if the symptom is that of a further query, which the judge asked in order to check the answer.
  std::shared_ptr<const FollowUp> follow_up;
};

struct FollowUp {
  Query query;
  CaseResult result;
};

// Fresh engines, which stay warm from one case to the next. A judge serves one executor at a time.
class Executor {
 public:
  Executor(Judge& judge, const Subject& subject, Beacon& beacon);
  Executor(const Executor&) = delete;
  Executor& operator=(const Executor&) = delete;
  ~Executor();

  CaseResult execute(const TestCase& test);

 private:
  class Proxy;
  CaseResult put_to(Implementation& implementation, const TestCase& test);
  CaseResult judge_once(const TestCase& test);
  bool is_at_fault(const CaseResult& result) const;
  void keep_baseline_in_step(const TestCase& test, CaseResult& result);
  void compare_with_baseline(const TestCase& test, CaseResult& result);
  Claim ask(const Query& query, Budget& budget);

  Judge& judge_;
  const Subject& subject_;
  Beacon& beacon_;
  std::unique_ptr<Implementation> implementation_;
  std::unique_ptr<Implementation> baseline_;
  bool baseline_has_answered_ = false;
  bool has_timed_out_alone_ = false;

  // Of the case that is before the judge.
  Implementation* asked_;
  const TestCase* test_ = nullptr;
  CaseResult result_;
  bool has_asked_ = false;
};

// The same test with the subject alone, whose answer nothing then checks.
TestCase unchecked(TestCase test);

Expectation expectation_of(const Answer& answer);
// The answer as an expectation, if a witness or an exhaustive search backs it.
std::optional<Expectation> confirmed_answer(const Verdict& verdict);

}  // namespace roworacle::fuzz
