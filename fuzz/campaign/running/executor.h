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
};

struct CaseResult {
  // Its status is Unknown whenever nothing confirms or refutes an answer of the subject.
  Verdict verdict;
  Claim claim;
  std::optional<Symptom> symptom;
  // The message of what an engine threw.
  std::string complaint;
  bool unsupported = false;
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
  CaseResult execute_once(const TestCase& test);
  Claim ask(const Query& query, Budget& budget);

  Judge& judge_;
  const Subject& subject_;
  Beacon& beacon_;
  std::unique_ptr<Implementation> implementation_;
  CaseResult result_;
  bool has_asked_ = false;
  bool starves_ = false;
  // Stands for the subject's answer while a case is run for the second time.
  std::optional<Claim> on_record_;
};

// `false`, `undefined`, `illtyped` or no solution.
bool is_denial(const Claim& claim);

Expectation expectation_of(const Answer& answer);
// The answer as an expectation, if a witness or an exhaustive search backs it.
std::optional<Expectation> confirmed_answer(const Verdict& verdict);

}  // namespace roworacle::fuzz
