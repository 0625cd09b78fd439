#include "oracle/cli/output.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "oracle/cli/files.h"

namespace roworacle::cli {
namespace {

constexpr std::size_t kBufferSize = std::size_t{1} << 16;
// Whoever reads a pipe sees slow queries as they are answered.
constexpr std::chrono::milliseconds kLongestDelay{20};

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

Output::Output() : is_terminal_(isatty(STDOUT_FILENO) == 1) {
  if (is_terminal_ && environment("NO_COLOR").empty() && environment("TERM") != "dumb") {
    palette_ = {"\033[1m", "\033[2m", "\033[1;31m", "\033[32m", "\033[33m", "\033[0m"};
  }
}

void Output::write(std::string_view text) {
  buffer_ += text;
  if (is_terminal_ || buffer_.size() >= kBufferSize || std::chrono::steady_clock::now() - flushed_ >= kLongestDelay) {
    flush();
  }
}

void Output::flush() {
  const int error = write_fully(STDOUT_FILENO, buffer_);
  buffer_.clear();
  flushed_ = std::chrono::steady_clock::now();
  if (error != 0) throw FileError("write", "standard output", error);
}

void Output::complain(std::string_view text) {
  flush();
  // Where standard error fails too, the exit status still tells.
  write_fully(STDERR_FILENO, text);
}

std::string error_line(std::string_view message) { return fmt::format("roworacle: error: {}\n", message); }

}  // namespace roworacle::cli
