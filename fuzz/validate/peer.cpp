#include "fuzz/validate/peer.h"

#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <stdexcept>
#include <utility>

#include "fuzz/isolation/process.h"
#include "fuzz/validate/channel.h"

namespace roworacle::fuzz {
namespace {

// A child that hangs on `print` would cost each finding a whole time-out.
constexpr int kMostLatePrintouts = 3;

Scope scope_of(const protocol::Greeting& greeting) {
  Scope scope{.features = {}, .queries = {}, .subtyping_only = true};
  for (const std::string& name : greeting.features) scope.features.set(feature_named(name).value());
  for (const std::string& name : greeting.queries) scope.queries.set(query_kind_named(name).value());
  return scope;
}

}  // namespace

Peer::Peer(const CommandLine& command, const ChildLimits& limits, std::size_t sessions, const CommandLine& alias)
    : command_(quote_for_shell(alias.empty() ? command : alias)),
      limits_(limits),
      late_printouts_(make_shared_between_processes<std::atomic<int>>()) {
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

Scope Peer::default_scope() const {
  Scope listed{.features = {}, .queries = {}};
  for (const std::string& name : greeting_.campaign_defaults) {
    if (const std::optional<Feature> feature = feature_named(name)) listed.features.set(*feature);
    if (const std::optional<QueryKind> kind = query_kind_named(name)) listed.queries.set(*kind);
  }
  const Scope defaults{scope_.features & listed.features, scope_.queries & listed.queries, scope_.subtyping_only};
  return defaults.queries.empty() ? scope_ : defaults;
}

std::unique_ptr<Session> Peer::new_session() const {
  return std::make_unique<Session>(title(), scope_, greeting_, keepers_.queue, limits_.reply_time);
}

Subject::Printer Peer::new_printer() const {
  return [session = std::shared_ptr(new_session()), &late = *late_printouts_](
             const Query& query, std::string_view witness, std::string_view expected) {
    if (late >= kMostLatePrintouts) return protocol::Printout{};
    const std::optional<protocol::Printout> printout = session->print(query, witness, expected);
    late = printout ? 0 : late + 1;
    return printout.value_or(protocol::Printout{});
  };
}

Subject Peer::subject() const {
  Subject subject = external_subject([this] { return new_session(); }, command_);
  if (greeting_.prints) subject.make_printer = [this] { return new_printer(); };
  subject.is_stateless = greeting_.stateless;
  subject.reply_time = limits_.reply_time;
  subject.own_relations = scope_.queries & QueryKinds{QueryKind::Equivalent, QueryKind::Empty};
  return subject;
}

}  // namespace roworacle::fuzz
