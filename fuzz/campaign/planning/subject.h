// What a campaign tests: the optimized engine, or somebody else's type checker.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "fuzz/campaign/triage/fault.h"
#include "fuzz/generators/scope.h"
#include "fuzz/isolation/deadline.h"
#include "oracle/implementation.h"
#include "oracle/protocol/messages.h"
#include "oracle/verdict.h"

namespace roworacle::fuzz {

// Which cases suit a subject, and how many at a time.
struct Workload {
  // Each block starts the subject afresh.
  std::uint64_t smallest_block = 25;
  // It may well be exponential, so its cases start small and grow.
  bool starts_small = false;
  // Z3 gets some refuted claims too, which tests its encoding and adds nothing to a verdict.
  bool tests_smt = true;
};

// The defaults describe the optimized engine.
struct Subject {
  using Maker = std::function<std::unique_ptr<Implementation>()>;
  // Takes what protocol::write_print does, and answers no query.
  using Printer = std::function<protocol::Printout(const Query&, std::string_view witness, std::string_view expected)>;

  // Another build of it. A failure counts only where that build is right.
  struct Baseline {
    Maker make;
    // Unless so, it gets every query that the subject gets, since it may share a fault that needs them.
    bool is_stateless = false;
    // With one of these it still counts as right.
    Faults tolerated;
  };

  // Makes it afresh. It is only ever called in an isolated process, and what it throws ends the campaign.
  Maker make = make_optimized_implementation;
  // What starts it, quoted for a shell. Empty if it is a part of this program.
  std::string command;
  Workload workload;
  // It is one of the oracle's own engines: a wrong answer is a disagreement, and it cannot be asked for the right one.
  bool is_in_oracle = true;
  // It keeps to a budget of steps, so it can be starved, hurried, or found to be slow.
  bool counts_steps = true;
  // It gets a query's terms and not their text, so it may notice which of them are shared.
  bool sees_sharing = true;
  // Each candidate of a reduction can have a new one.
  bool starts_quickly = true;
  // It has declared that no answer depends on an earlier query.
  bool is_stateless = false;
  // For one query, if it does not count steps.
  Seconds reply_time = Seconds::max();
  std::optional<Baseline> baseline;
  // It is asked `==` or `empty` as such if it declared them, also where the campaign draws none.
  QueryKinds own_relations;
  // Null unless it can print the parts of a bug report. It is called as `make` is.
  std::function<Printer()> make_printer;

  bool answers_repeat() const { return is_stateless && (!baseline || baseline->is_stateless); }
  Fault fault_for(Mistake mistake, const Claim& refuted) const;
};

// Somebody else's type checker.
Subject external_subject(Subject::Maker make, std::string command);

// Thrown by Implementation::answer for a query that it does not handle. The case is counted, and is no finding.
class Unsupported : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Thrown by Implementation::answer for a finding of the sort Error, Crash or Timeout. The implementation must be fit
// for the next query. Any other exception counts as an Error.
class ImplementationFailure : public std::runtime_error {
 public:
  ImplementationFailure(Fault fault, const std::string& message, Claim claim = {})
      : std::runtime_error(message), fault_(fault), claim_(std::move(claim)) {}
  Fault fault() const { return fault_; }
  // It has no answer, but it has the conventions that the right one must keep to, and maybe the native query.
  const Claim& claim() const { return claim_; }

 private:
  Fault fault_;
  Claim claim_;
};

}  // namespace roworacle::fuzz
