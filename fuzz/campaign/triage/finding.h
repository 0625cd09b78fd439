// A failure as text, which is the form in which it passes between processes and is kept.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/campaign/running/executor.h"
#include "fuzz/campaign/triage/cause.h"
#include "fuzz/campaign/triage/form.h"
#include "fuzz/campaign/triage/particulars.h"
#include "fuzz/isolation/isolation.h"

namespace roworacle::fuzz {

// What putting one query before the engines showed.
struct Observation {
  std::optional<Symptom> symptom;
  bool passed = false;
  // For a person: who answered what, how the process ended. A note may have several lines.
  std::vector<std::string> notes;
  std::string witness;
  // As in a Verdict.
  std::string witness_is_about;
  // On one line, with the declarations that it needs.
  std::string query;
  // `.row` text, with the right answer as its expectation where that is confirmed.
  std::string statements;
  bool has_expectation = false;
  Traits traits;
  std::uint64_t nodes = 0;
  // If the query is a follow-up, the one that was asked first.
  std::string follows;
  Particulars particulars;
  // For an operator or for constraints that another implementation got wrong: the relations that show it, as `.row`
  // text.
  std::string grounds;

  // Those of the statements. The one that fails is the last.
  std::vector<Query> queries() const;
  // For a person: the witness and the bounds that it is about. Empty without a witness.
  std::string witness_text() const;
};

Observation observe(const Query& query, const CaseResult& result, const Scope& scope);
// One that was abandoned has no symptom.
Observation observe(const Query& query, const Death& death, const Scope& scope);

struct Finding {
  std::uint64_t case_index = 0;
  // The generator of the case, or its place in a suite.
  std::string origin;
  // The fingerprint of the case as it was before it was shrunk.
  std::string original;
  // Has a symptom.
  Observation observation;
  // The statements failed in the same way when they were run again, in fresh engines.
  bool reproduced = false;
  // How long the campaign had been running when it was found and shrunk.
  double seconds = 0;
  // Empty unless it fails by itself, and was shrunk as far as it goes. Without a form, only its cause identifies it.
  std::string form;
  // In a suite: the query as it stands there, as spelling_of gives it.
  std::string suite_query;
  // The seed of its case, unless that is the campaign's.
  std::optional<std::uint64_t> drawn_from;

  const Symptom& symptom() const { return *observation.symptom; }
  Cause cause() const { return {symptom(), observation.traits}; }
};

// What Counts::forms counts it under.
std::string form_key(const Symptom& symptom, const std::string& form);

// A failure as the campaign met it.
Finding raw_finding(std::uint64_t index, const TestCase& test, Observation observation, const Scope& scope);

}  // namespace roworacle::fuzz
