// One run of somebody else's program, spoken to in lines. Nothing that it does can block or exhaust the caller.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/isolation/deadline.h"
#include "fuzz/isolation/descriptor.h"
#include "fuzz/isolation/shell_words.h"

namespace roworacle::fuzz {

// The caller must ignore SIGPIPE, and have no other child process: whatever is below it ends with this object.
class Child {
 public:
  // Throws std::system_error when the program cannot be run.
  Child(const CommandLine& command, std::size_t memory_limit);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  // Sends a line and returns the next one that the child writes. Gives up early when `client` hangs up.
  // Throws ImplementationFailure, after which the child is of no further use.
  std::string exchange(std::string line, Seconds patience, const Descriptor& client);
  // Ends its input, and gives it a moment to exit by itself.
  void dismiss();
  // The end of what it wrote to standard error since the last call.
  std::string take_errors();

 private:
  void attend(std::string_view& unsent, const Descriptor& client);
  void read_errors();
  std::optional<std::string> take_line();
  std::optional<std::string> cause_of_exit() const;
  std::optional<std::string> await_exit();

  pid_t pid_ = -1;
  std::size_t memory_limit_;
  Descriptor input_;
  Descriptor output_;
  Descriptor error_;
  std::string received_;
  // So many bytes at the start of `received_` hold no line end.
  std::size_t searched_ = 0;
  std::string errors_;
  bool has_replied_ = false;
};

}  // namespace roworacle::fuzz
