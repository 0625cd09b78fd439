// What a campaign tests: the optimized engine, or somebody else's type checker.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>

#include "fuzz/campaign/triage/fault.h"
#include "oracle/implementation.h"

namespace roworacle::fuzz {

struct Subject {
  // Makes it afresh. It is only ever called in an isolated process, and what it throws ends the campaign.
  std::function<std::unique_ptr<Implementation>()> make = make_optimized_implementation;
  // A foreign subject is costly to start, has no budget of steps, and its wrong answers are told apart by direction.
  bool foreign = false;
  // What starts a foreign subject, quoted for a shell.
  std::string command;
};

// Thrown by Implementation::answer for a query that it does not handle. The case is counted, and is no finding.
class Unsupported : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Thrown by Implementation::answer for a finding of the sort Error, Crash or Timeout. The implementation must be fit
// for the next query. Any other exception counts as an Error.
class ImplementationFailure : public std::runtime_error {
 public:
  ImplementationFailure(Fault fault, const std::string& message) : std::runtime_error(message), fault_(fault) {}
  Fault fault() const { return fault_; }

 private:
  Fault fault_;
};

}  // namespace roworacle::fuzz
