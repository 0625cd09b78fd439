#include "fuzz/validate/child.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <utility>

#include "fuzz/campaign/planning/subject.h"
#include "fuzz/validate/descendants.h"
#include "oracle/protocol/json.h"

namespace roworacle::fuzz {
namespace {

constexpr int kGlanceMilliseconds = 20;
constexpr Seconds kCheckUpInterval{0.2};
constexpr Seconds kTimeToExit{1};
constexpr std::size_t kErrorBytesKept = 2000;

class Stopwatch {
 public:
  Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "cannot make a pipe");
    reading.reset(ends[0]);
    writing.reset(ends[1]);
  }
  Descriptor reading;
  Descriptor writing;
};

Descriptor without_blocking(Descriptor descriptor) {
  checked(fcntl(descriptor.get(), F_SETFL, O_NONBLOCK), "cannot set up a pipe");
  return descriptor;
}

// Closes the descriptor at the end of its input.
void read_some(Descriptor& source, std::string& text) {
  if (!source.is_open()) return;
  std::array<char, 65536> buffer;
  const ssize_t size = read(source.get(), buffer.data(), buffer.size());
  if (size > 0) text.append(buffer.data(), static_cast<std::size_t>(size));
  if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR)) source.reset();
}

// Returns only if it fails.
void execute(const CommandLine& command, std::array<int, 3> standard_streams) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int ignored_by_parent : {SIGHUP, SIGINT, SIGPIPE, SIGTERM}) std::signal(ignored_by_parent, SIG_DFL);
  for (int stream = 0; stream < 3; ++stream) dup2(standard_streams.at(static_cast<std::size_t>(stream)), stream);
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  execvp(arguments.front(), arguments.data());
}

}  // namespace

Child::Child(const CommandLine& command, std::size_t memory_limit) : memory_limit_(memory_limit) {
  Pipe input;
  Pipe output;
  Pipe error;
  // Closed by a successful exec.
  Pipe failure;
  adopt_orphans();
  pid_ = checked(fork(), "cannot start a process");
  if (pid_ == 0) {
    execute(command, {input.reading.get(), output.writing.get(), error.writing.get()});
    const int reason = errno;
    _exit(write(failure.writing.get(), &reason, sizeof reason) > 0 ? 1 : 2);
  }
  failure.writing.reset();
  if (int reason = 0; read(failure.reading.get(), &reason, sizeof reason) > 0) {
    waitpid(pid_, nullptr, 0);
    throw std::system_error(reason, std::generic_category(), "It cannot be run");
  }
  input_ = without_blocking(std::move(input.writing));
  output_ = without_blocking(std::move(output.reading));
  error_ = without_blocking(std::move(error.reading));
}

Child::~Child() {
  kill(-pid_, SIGKILL);
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
  kill_descendants();
}

std::string Child::exchange(std::string line, Seconds patience, const Descriptor& client) {
  line += '\n';
  std::string_view unsent = line;
  const Stopwatch stopwatch;
  for (Seconds next_check_up = kCheckUpInterval;;) {
    attend(unsent, client);
    if (auto reply = take_line()) return std::move(*reply);

    const Seconds elapsed = stopwatch.elapsed();
    const bool is_due = elapsed > next_check_up;
    // Its output stays open after its exit if a process that it started has it too.
    if (!output_.is_open() || (is_due && cause_of_exit())) {
      const std::string cause = await_exit().value_or("closed its standard output");
      if (auto reply = take_line()) return std::move(*reply);
      throw ImplementationFailure(Fault::Crash, fmt::format("It {} before it had replied.", cause));
    }
    if (is_due && resident_bytes_of_descendants() > memory_limit_) {
      throw ImplementationFailure(Fault::Crash, fmt::format("It took over {} MiB of memory.", memory_limit_ >> 20));
    }
    if (elapsed > patience) {
      std::string message = fmt::format("It gave no reply in {:.3g} s.", patience.count());
      if (!received_.empty()) message += " It had begun a line: " + protocol::excerpt(received_);
      if (received_.empty() && !has_replied_) message += " Does it flush its output?";
      throw ImplementationFailure(Fault::Timeout, message);
    }
    if (is_due) next_check_up = elapsed + kCheckUpInterval;
  }
}

// Moves what bytes can be moved, and waits for a glance at most.
void Child::attend(std::string_view& unsent, const Descriptor& client) {
  if (!unsent.empty() && input_.is_open()) {
    const ssize_t size = write(input_.get(), unsent.data(), unsent.size());
    if (size > 0) unsent.remove_prefix(static_cast<std::size_t>(size));
    if (size < 0 && errno == EPIPE) input_.reset();
  }
  std::array<pollfd, 4> events = {{{output_.get(), POLLIN, 0},
                                   {error_.get(), POLLIN, 0},
                                   {client.get(), 0, 0},
                                   {unsent.empty() ? -1 : input_.get(), POLLOUT, 0}}};
  const bool has_exited_or_will = !input_.is_open() && !output_.is_open();
  poll(events.data(), events.size(), has_exited_or_will ? 1 : kGlanceMilliseconds);
  if (events[0].revents != 0) read_some(output_, received_);
  if (events[1].revents != 0) read_errors();
  if (events[2].revents != 0) throw ImplementationFailure(Fault::Timeout, "Nobody waits for its reply any more.");
}

void Child::read_errors() {
  read_some(error_, errors_);
  if (errors_.size() > kErrorBytesKept) errors_.replace(0, errors_.size() - kErrorBytesKept, "...");
}

std::optional<std::string> Child::take_line() {
  const std::size_t end = received_.find('\n', searched_);
  if (std::min(end, received_.size()) > protocol::kLineLimit) {
    throw ImplementationFailure(Fault::Error, fmt::format("It wrote a line of over {} MiB: {}",
                                                          protocol::kLineLimit >> 20, protocol::excerpt(received_)));
  }
  searched_ = end == std::string::npos ? received_.size() : 0;
  if (end == std::string::npos) return std::nullopt;
  std::string line = received_.substr(0, end);
  received_.erase(0, end + 1);
  has_replied_ = true;
  return line;
}

// The child stays a zombie until the destructor, so that its number still names its process group.
std::optional<std::string> Child::cause_of_exit() const {
  siginfo_t end{};
  waitid(P_PID, static_cast<id_t>(pid_), &end, WEXITED | WNOHANG | WNOWAIT);
  if (end.si_pid == 0) return std::nullopt;
  if (end.si_code == CLD_EXITED) return fmt::format("exited with status {}", end.si_status);
  return fmt::format("died of signal {} ({})", end.si_status, strsignal(end.si_status));
}

std::optional<std::string> Child::await_exit() {
  input_.reset();
  const Stopwatch stopwatch;
  std::string_view nothing;
  while (!cause_of_exit() && stopwatch.elapsed() < kTimeToExit && received_.size() <= protocol::kLineLimit) {
    attend(nothing, Descriptor());
  }
  read_some(output_, received_);
  return cause_of_exit();
}

void Child::dismiss() { await_exit(); }

std::string Child::take_errors() {
  read_errors();
  return std::exchange(errors_, {});
}

}  // namespace roworacle::fuzz
