// Puts one case before the engines, and says whether and how it failed.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/campaign/fault.h"
#include "fuzz/campaign/subject.h"
#include "fuzz/generators/cases.h"
#include "fuzz/isolation/isolation.h"
#include "oracle/judge.h"

namespace roworacle::fuzz {

// A case, and how it is to be heard.
struct Trial {
  Case item;
  Panel panel;
  // Of a suite's query.
  std::optional<Expectation> expectation;
  std::string_view place;
  // The optimized engine first gets the case on budgets that are too small, which must leave nothing wrong behind.
  bool starved_first = false;
};

struct Hearing {
  // Its status is Unknown whenever nothing confirms or refutes an answer of the subject.
  Verdict verdict;
  Claim claim;
  std::optional<Symptom> symptom;
  // The message of what an engine threw.
  std::string complaint;
  bool unsupported = false;
};

// Fresh engines, which stay warm from one hearing to the next. A judge serves one sitting at a time.
class Sitting {
 public:
  Sitting(Judge& judge, const Subject& subject, Beacon& beacon);
  Sitting(const Sitting&) = delete;
  Sitting& operator=(const Sitting&) = delete;
  ~Sitting();

  Hearing hear(const Trial& trial);

 private:
  class Counsel;
  Hearing hear_once(const Trial& trial);
  Claim ask(const Query& query, Budget& budget);

  Judge& judge_;
  bool foreign_;
  Beacon& beacon_;
  std::unique_ptr<Implementation> implementation_;
  Hearing hearing_;
  bool has_asked_ = false;
  bool starves_ = false;
  // Stands for the subject's answer while a case is heard for the second time.
  std::optional<Claim> on_record_;
};

// `false`, `undefined`, `illtyped` or no solution.
bool is_denial(const Claim& claim);

Expectation expectation_of(const Answer& answer);
// The answer as an expectation, if a witness or an exhaustive search backs it.
std::optional<Expectation> confirmed_answer(const Verdict& verdict);

}  // namespace roworacle::fuzz
