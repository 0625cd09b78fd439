// Somebody else's implementation: a command that speaks the protocol.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "fuzz/campaign/planning/subject.h"
#include "fuzz/generators/scope.h"
#include "fuzz/isolation/descriptor.h"
#include "fuzz/validate/keeper.h"
#include "fuzz/validate/session.h"
#include "oracle/protocol/messages.h"

namespace roworacle::fuzz {

// None of the command's processes outlives this object, or the process that made it.
class Peer {
 public:
  // Starts the command and greets it. Throws std::runtime_error when that fails. At most `sessions` implementations can
  // be in use at once, in this process and its forks, and a further one waits. Messages and campaigns know the command
  // as `alias`, if that is given.
  Peer(const CommandLine& command, const ChildLimits& limits, std::size_t sessions, const CommandLine& alias = {});

  // "name version"
  std::string title() const;
  // What it declared.
  const Scope& scope() const { return scope_; }
  // The part of that which a campaign draws when the user has not asked for more.
  Scope default_scope() const;
  // Treats it as if it had declared no more than that.
  void keep_to_defaults() { scope_ = default_scope(); }
  const protocol::Conventions& conventions() const { return greeting_.conventions; }
  bool is_stateless() const { return greeting_.stateless; }
  // Valid as long as this object.
  Subject subject() const;

 private:
  std::unique_ptr<Session> new_session() const;
  Subject::Printer new_printer() const;

  struct Keepers {
    Keepers() = default;
    Keepers(const Keepers&) = delete;
    Keepers& operator=(const Keepers&) = delete;
    ~Keepers();

    Descriptor queue;
    std::vector<pid_t> processes;
  };

  std::string command_;
  ChildLimits limits_;
  Keepers keepers_;
  protocol::Greeting greeting_;
  Scope scope_;
  // In a row, in whichever processes.
  std::shared_ptr<std::atomic<int>> late_printouts_;
};

}  // namespace roworacle::fuzz
