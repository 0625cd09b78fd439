// What a bug report says of a failure, beyond the query and the witness.
#pragma once

#include <string>
#include <vector>

#include "fuzz/campaign/running/executor.h"

namespace roworacle::fuzz {

// Each part is empty where it is not known.
struct Particulars {
  // What the subject answered, or else how it failed to.
  std::string answer;
  std::string complaint;
  // By the subject's conventions, unlike the expectation of a finding.
  std::string right_answer;
  // These two are in our own words, for a reader who knows only the subject. The first goes on from "this value is".
  std::string witness_is;
  std::string reason;
  // The judge's, where those do not say it all. It may quote terms.
  std::string objection;

  // As the protocol has them. They are kept only until the subject has been asked to print them.
  std::string right_answer_tree;
  std::string witness_tree;

  // In the subject's own syntax.
  std::string native_query;
  std::string native_answer;
  std::string native_right_answer;
  std::string native_witness;
  std::string script;
  // One for each earlier query that the failure needs, or none at all.
  std::vector<std::string> native_history;

  void take_right_answer(const Particulars& other);
  void take_witness(const Particulars& other);
};

Particulars particulars_of(const Query& query, const CaseResult& result);

}  // namespace roworacle::fuzz
