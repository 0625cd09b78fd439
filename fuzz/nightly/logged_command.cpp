#include "fuzz/nightly/logged_command.h"

#include <fcntl.h>
#include <fmt/ranges.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <span>
#include <sstream>
#include <thread>
#include <utility>

#include "fuzz/campaign/storage/files.h"

namespace roworacle::fuzz {
namespace {

// For a program to finish its reports, once it has been told to stop.
constexpr Seconds kGrace{20};
constexpr std::chrono::milliseconds kGlance{10};
constexpr int kCannotRun = 127;
constexpr int kSignalled = 128;

pid_t start_logged(const std::vector<std::string>& command, const std::filesystem::path& directory,
                   const std::filesystem::path& log, Logged logged) {
  // Other threads are at work, so the new process may not allocate.
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  const int output = open(log.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (output < 0) throw_file_error(errno, "write", log);

  const pid_t pid = fork();
  if (pid == 0) {
    const int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);
    dup2(nowhere, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(logged == Logged::Everything ? output : nowhere, STDERR_FILENO);
    for (const int ignored_by_parent : {SIGPIPE, SIGXFSZ}) std::signal(ignored_by_parent, SIG_DFL);
    if (chdir(directory.c_str()) == 0) execv(arguments.front(), arguments.data());
    _exit(kCannotRun);
  }
  const int error = errno;
  close(output);
  if (pid < 0) throw_file_error(error, "run", command.front());
  return pid;
}

}  // namespace

std::optional<int> run_logged(const Night& night, const std::vector<std::string>& command,
                              const std::filesystem::path& log, Seconds time, Logged logged) {
  Deadline allowed;
  allowed.shorten_to(time);
  const pid_t pid = start_logged(command, night.folder, log, logged);
  bool is_late = false;
  int status = 0;
  for (bool was_told = false; waitpid(pid, &status, WNOHANG) == 0; std::this_thread::sleep_for(kGlance)) {
    if (!was_told && (night.interrupted() || allowed.passed())) {
      was_told = true;
      is_late = allowed.passed();
      allowed.shorten_to(Seconds::zero());
      kill(pid, SIGTERM);
    }
    if (allowed.passed(kGrace)) kill(pid, SIGKILL);
  }
  if (is_late) return std::nullopt;
  return WIFSIGNALED(status) ? kSignalled + WTERMSIG(status) : WEXITSTATUS(status);
}

std::vector<std::string> lines_of(const std::filesystem::path& log) {
  std::vector<std::string> lines;
  std::istringstream text(read_file(log));
  for (std::string line; std::getline(text, line);) lines.push_back(std::move(line));
  return lines;
}

std::string last_lines(const std::filesystem::path& log, std::size_t count) {
  const std::vector<std::string> lines = lines_of(log);
  return fmt::format("{}", fmt::join(std::span(lines).last(std::min(count, lines.size())), "\n"));
}

}  // namespace roworacle::fuzz
