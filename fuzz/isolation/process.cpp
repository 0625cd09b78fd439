#include "fuzz/isolation/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <fstream>
#include <stdexcept>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

// Defined in a build for llvm-cov, whose counts _exit would lose.
extern "C" [[gnu::weak]] int __llvm_profile_write_file();

namespace roworacle::fuzz {
namespace {

// A message is one of these, its text, and a null character.
constexpr char kTold = 'M';
constexpr char kReturned = 'R';
constexpr char kThrew = 'T';

constexpr std::size_t kKeptErrorOutput = 32 << 10;

void send_message(int socket, char tag, const std::string& text) {
  const std::string message = tag + text + '\0';
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) _exit(1);
    if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
  }
}

[[noreturn]] void be_the_child(pid_t parent, int socket, int error_pipe, const Process::Work& work) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  // A crash is run again many times while it is shrunk.
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  dup2(error_pipe, STDERR_FILENO);

  const Listener tell = [socket](const std::string& text) {
    send_message(socket, kTold, text);
    char receipt = 0;
    while (read(socket, &receipt, 1) < 0 && errno == EINTR) {
    }
  };
  try {
    send_message(socket, kReturned, work(tell));
  } catch (const std::exception& error) {
    send_message(socket, kThrew, error.what());
  }
  if (__llvm_profile_write_file != nullptr) __llvm_profile_write_file();
  _exit(0);
}

}  // namespace

Process::Process(const Work& work, Listener listener) : listener_(std::move(listener)) {
  std::array sockets{-1, -1};
  std::array pipes{-1, -1};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets.data()) == 0 && pipe2(pipes.data(), O_CLOEXEC) == 0) {
    // An engine that calls exit() would print its copy of what is still buffered.
    std::fflush(stdout);
    const pid_t parent = getpid();
    pid_ = fork();
    if (pid_ == 0) be_the_child(parent, sockets[1], pipes[1], work);
  }
  const int error = errno;
  close(sockets[1]);
  close(pipes[1]);
  socket_ = sockets[0];
  error_pipe_ = pipes[0];
  if (pid_ < 0) {
    close(socket_);
    close(error_pipe_);
    throw std::system_error(error, std::generic_category(), "cannot start a process");
  }
  fcntl(error_pipe_, F_SETFL, O_NONBLOCK);
}

Process::~Process() {
  if (!ended()) {
    kill(pid_, SIGKILL);
    reap();
  }
  close(socket_);
  close(error_pipe_);
}

void Process::attend(std::span<Process* const> processes, std::chrono::milliseconds patience) {
  std::vector<pollfd> sources;
  for (const Process* process : processes) {
    sources.push_back({process->socket_, POLLIN, 0});
    sources.push_back({process->error_pipe_, POLLIN, 0});
  }
  if (poll(sources.data(), sources.size(), static_cast<int>(patience.count())) <= 0) return;
  for (std::size_t i = 0; i < processes.size(); ++i) {
    if (sources[2 * i + 1].revents != 0) processes[i]->receive_error_output();
    if (sources[2 * i].revents != 0) processes[i]->receive_messages();
  }
}

void Process::receive_messages() {
  std::array<char, 16384> buffer{};
  const ssize_t size = read(socket_, buffer.data(), buffer.size());
  if (size < 0 && errno == EINTR) return;
  if (size <= 0) {
    reap();
    // A pipe holds four buffers. More could only come from a process that this one left behind.
    for (int reads = 0; reads < 4 && receive_error_output(); ++reads) {
    }
    return;
  }
  unread_.append(buffer.data(), static_cast<std::size_t>(size));
  // Nothing follows a message before its receipt.
  if (unread_.back() != '\0') return;
  unread_.pop_back();
  last_message_ = std::exchange(unread_, {});
  if (!last_message_.starts_with(kTold)) return;
  if (listener_) listener_(last_message_.substr(1));
  send(socket_, "", 1, MSG_NOSIGNAL);
}

bool Process::receive_error_output() {
  std::array<char, 16384> buffer{};
  const ssize_t size = read(error_pipe_, buffer.data(), buffer.size());
  if (size == 0) close(std::exchange(error_pipe_, -1));
  if (size <= 0) return false;
  error_output_.append(buffer.data(), static_cast<std::size_t>(size));
  if (error_output_.size() > kKeptErrorOutput) error_output_.erase(0, error_output_.size() - kKeptErrorOutput);
  return true;
}

void Process::reap() {
  int status = 0;
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  status_ = status;
}

std::size_t Process::resident_bytes() const {
  std::size_t mapped_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", pid_)) >> mapped_pages >> resident_pages;
  return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

std::chrono::duration<double> Process::cpu_time() const {
  clockid_t clock{};
  timespec time{};
  if (clock_getcpuclockid(pid_, &clock) == 0) clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

std::optional<std::string> Process::result() const {
  if (last_message_.starts_with(kThrew)) throw std::runtime_error(last_message_.substr(1));
  if (last_message_.starts_with(kReturned)) return last_message_.substr(1);
  return std::nullopt;
}

std::string Process::cause_of_death() const {
  const int status = status_.value_or(0);
  if (WIFSIGNALED(status)) return fmt::format("died of signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  return fmt::format("exited with status {}", WEXITSTATUS(status));
}

std::shared_ptr<void> map_shared_memory(std::size_t size) {
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "cannot map shared memory");
  return {memory, [size](void* mapped) { munmap(mapped, size); }};
}

}  // namespace roworacle::fuzz
