#include "fuzz/certification/rowproof.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstddef>
#include <system_error>
#include <utility>
#include <vector>

#include "fuzz/isolation/deadline.h"
#include "fuzz/isolation/descriptor.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {
namespace {

constexpr Seconds kCheckerTime{60};
constexpr std::size_t kLongestComplaint = 400;
constexpr int kRejectedStatus = 1;
constexpr int kMalformedStatus = 2;

// Returns errno, or 0.
int spawn_into(const Descriptor& output, std::vector<std::string> command, pid_t& pid) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_adddup2(&actions, output.get(), stream);
  const int error = posix_spawn(&pid, arguments.front(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

// Keeps the beginning. False if the time ends before the text does.
bool read_in_time(const Descriptor& input, std::string& text) {
  constexpr int kGlanceMilliseconds = 100;
  const Seconds end = steady_now() + kCheckerTime;
  std::array<char, 4096> buffer{};
  while (steady_now() < end) {
    pollfd source{input.get(), POLLIN, 0};
    if (poll(&source, 1, kGlanceMilliseconds) <= 0) continue;
    const ssize_t size = read(input.get(), buffer.data(), buffer.size());
    if (size == 0) return true;
    if (size > 0 && text.size() < kLongestComplaint) text.append(buffer.data(), static_cast<std::size_t>(size));
  }
  return false;
}

}  // namespace

ProofCheck check_with(const std::filesystem::path& rowproof, std::span<const std::filesystem::path> files) {
  using enum ProofCheck::Outcome;
  std::vector<std::string> command{rowproof, "--quiet"};
  // No absolute path looks like an option.
  for (const std::filesystem::path& file : files) command.push_back(std::filesystem::absolute(file));
  std::array ends{-1, -1};
  checked(pipe2(ends.data(), O_CLOEXEC), "cannot start rowproof");
  const Descriptor input(ends[0]);
  pid_t pid = -1;
  if (const int error = spawn_into(Descriptor(ends[1]), std::move(command), pid)) {
    return {Unfinished, "rowproof did not start: " + std::generic_category().message(error)};
  }

  std::string output;
  const bool in_time = read_in_time(input, output);
  if (!in_time) kill(pid, SIGKILL);
  int status = 0;
  while (waitpid(pid, &status, 0) < 0) {
    if (errno != EINTR) return {Unfinished, "the status of rowproof was lost"};
  }
  if (!in_time) return {Unfinished, fmt::format("rowproof took over {:g} s", kCheckerTime.count())};
  if (WIFSIGNALED(status)) return {Unfinished, fmt::format("rowproof was ended by signal {}", WTERMSIG(status))};
  const int code = WEXITSTATUS(status);
  if (code == 0) return {Accepted};
  output.erase(output.find_last_not_of('\n') + 1);
  return {code == kRejectedStatus || code == kMalformedStatus ? Rejected : Unfinished,
          fmt::format("rowproof ended with status {}: {}", code, one_line(output, kLongestComplaint))};
}

}  // namespace roworacle::fuzz
