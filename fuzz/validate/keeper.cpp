#include "fuzz/validate/keeper.h"

#include <fcntl.h>

#include <csignal>
#include <exception>
#include <optional>
#include <string>
#include <utility>

#include "fuzz/campaign/planning/subject.h"
#include "fuzz/validate/channel.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/messages.h"

namespace roworacle::fuzz {
namespace {

class Keeper {
 public:
  Keeper(const CommandLine& command, const ChildLimits& limits) : command_(command), limits_(limits) {}

  void serve(const Descriptor& client) {
    while (auto request = receive_parcel(client)) {
      const bool discarded = request->header.purpose == Parcel::Purpose::Discard;
      // A reply that cannot be sent is checked by nobody, so the child may be out of step.
      if (discarded || !send_parcel(client, respond(std::move(*request), client))) child_.reset();
    }
    if (is_used_ && !is_stateless_) dismiss();
  }

  void dismiss() {
    if (child_) child_->dismiss();
    child_.reset();
  }

 private:
  Parcel respond(Parcel request, const Descriptor& client) {
    try {
      if (!child_) start(client);
    } catch (const protocol::Refusal& refusal) {
      return fail(Fault::Crash, std::string("It cannot start: ") + refusal.what());
    } catch (const protocol::ProtocolError& error) {
      return fail(Fault::Error, std::string("Its reply to `start` breaks the protocol: ") + error.what());
    } catch (const std::exception& error) {
      return fail(Fault::Crash, std::string("It did not start. ") + error.what());
    }
    if (request.header.purpose == Parcel::Purpose::Greet) return {{Parcel::Purpose::Reply}, greeting_};
    try {
      is_used_ = true;
      std::string line = child_->exchange(std::move(request.line), request.header.patience, client);
      return {{Parcel::Purpose::Reply}, std::move(line), child_->take_errors()};
    } catch (const ImplementationFailure& failure) {
      return fail(failure.fault(), failure.what());
    }
  }

  void start(const Descriptor& client) {
    child_.emplace(command_, limits_.memory_bytes);
    is_used_ = false;
    greeting_ = child_->exchange(protocol::write_start(), limits_.start_time, client);
    is_stateless_ = protocol::read_greeting(greeting_).stateless;
    // What it said on its way up is about no query.
    child_->take_errors();
  }

  Parcel fail(Fault fault, std::string message) {
    Parcel failure{{Parcel::Purpose::Failure, fault}, std::move(message), child_ ? child_->take_errors() : ""};
    child_.reset();
    return failure;
  }

  const CommandLine& command_;
  const ChildLimits& limits_;
  std::optional<Child> child_;
  std::string greeting_;
  bool is_stateless_ = false;
  bool is_used_ = false;
};

// Signals that are meant for the campaign must not end the keeper before its child, nor make the child seem to crash.
// Nor may the keeper hold open anything of the campaign's, least of all the clients' end of the queue.
Descriptor detach(const Descriptor& queue) {
  setsid();
  for (const int number : {SIGHUP, SIGINT, SIGPIPE, SIGTERM}) std::signal(number, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  constexpr int kKept = 3;
  dup2(queue.get(), kKept);
  fcntl(kKept, F_SETFD, FD_CLOEXEC);
  const int nowhere = open("/dev/null", O_RDWR);
  for (int stream = 0; stream < kKept; ++stream) dup2(nowhere, stream);
  closefrom(kKept + 1);
  return Descriptor(kKept);
}

}  // namespace

void become_keeper(const Descriptor& queue, const CommandLine& command, const ChildLimits& limits) {
  try {
    const Descriptor own_queue = detach(queue);
    Keeper keeper(command, limits);
    while (true) {
      const Descriptor client = accept_from(own_queue);
      if (!client.is_open()) break;
      keeper.serve(client);
    }
    keeper.dismiss();
  } catch (const std::exception&) {
    // Unwinding has ended the child, and the client sees its connection end.
    _exit(1);
  }
  _exit(0);
}

}  // namespace roworacle::fuzz
