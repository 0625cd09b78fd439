#include "fuzz/validate/peer.h"

#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <stdexcept>
#include <utility>

#include "fuzz/validate/channel.h"
#include "fuzz/validate/session.h"

namespace roworacle::fuzz {
namespace {

Scope scope_of(const protocol::Greeting& greeting) {
  Scope scope{.features = {}, .queries = {}, .subtyping_only = true};
  for (const std::string& name : greeting.features) scope.features.set(feature_named(name).value());
  for (const std::string& name : greeting.queries) scope.queries.set(query_kind_named(name).value());
  return scope;
}

}  // namespace

Peer::Peer(const CommandLine& command, const ChildLimits& limits, std::size_t sessions)
    : command_(quote_for_shell(command)), limits_(limits) {
  auto [clients_end, keepers_end] = make_queue();
  keepers_.queue = std::move(clients_end);
  while (keepers_.processes.size() < sessions) {
    const pid_t pid = checked(fork(), "cannot start a process");
    if (pid == 0) become_keeper(keepers_end, command, limits);
    keepers_.processes.push_back(pid);
  }
  keepers_end.reset();

  const Parcel greeting = ask_keeper(connect_through(keepers_.queue), {{Parcel::Purpose::Greet}});
  if (greeting.header.purpose != Parcel::Purpose::Reply) {
    const std::string errors = greeting.errors.empty() ? "" : "\nIts standard error:\n" + greeting.errors;
    throw std::runtime_error(fmt::format("{}: {}{}", command_, greeting.line, errors));
  }
  greeting_ = protocol::read_greeting(greeting.line);
  if (greeting_.queries.empty())
    throw std::runtime_error(command_ + ": It declares no queries, so nothing can be checked.");
  scope_ = scope_of(greeting_);
}

Peer::Keepers::~Keepers() {
  shutdown(queue.get(), SHUT_RDWR);
  for (const pid_t pid : processes) {
    while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
}

std::string Peer::title() const { return greeting_.name + (greeting_.version.empty() ? "" : " " + greeting_.version); }

Subject Peer::subject() const {
  Subject subject = external_subject(
      [this] { return std::make_unique<Session>(title(), scope_, greeting_, keepers_.queue, limits_.reply_time); },
      command_);
  subject.reply_time = limits_.reply_time;
  subject.own_relations = scope_.queries & QueryKinds{QueryKind::Equivalent, QueryKind::Empty};
  return subject;
}

}  // namespace roworacle::fuzz
