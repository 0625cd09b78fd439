// Work in a forked copy of this process. The copy starts from exactly the state of the original and cannot damage it.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <type_traits>

namespace roworacle::fuzz {

// Takes text without a null character.
using Listener = std::function<void(const std::string&)>;

// Runs `work` and hands back the text that it returns. It never outlives this object or the thread that made it.
class Process {
 public:
  // What the work tells its argument reaches `listener` in this process. The work waits until that has returned.
  using Work = std::function<std::string(const Listener& tell)>;

  explicit Process(const Work& work, Listener listener = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  // Waits up to `patience` for one of the processes to write or to end, and takes that in.
  static void attend(std::span<Process* const> processes, std::chrono::milliseconds patience);

  bool ended() const { return status_.has_value(); }
  std::size_t resident_bytes() const;
  std::chrono::duration<double> cpu_time() const;
  // The end of what it wrote to its standard error.
  const std::string& error_output() const { return error_output_; }

  // Of a process that has ended: nothing if it died. What `work` threw is thrown here, as a std::runtime_error.
  std::optional<std::string> result() const;
  std::string cause_of_death() const;

 private:
  void receive_messages();
  bool receive_error_output();
  void reap();

  Listener listener_;
  pid_t pid_ = -1;
  int socket_ = -1;
  int error_pipe_ = -1;
  std::string unread_;
  std::string last_message_;
  std::string error_output_;
  std::optional<int> status_;
};

std::shared_ptr<void> map_shared_memory(std::size_t size);

// A value that stays common to this process and those that it forks afterwards.
template <typename Value>
std::shared_ptr<Value> make_shared_between_processes() {
  static_assert(std::is_trivially_destructible_v<Value>);
  const std::shared_ptr<void> memory = map_shared_memory(sizeof(Value));
  return {memory, new (memory.get()) Value{}};
}

}  // namespace roworacle::fuzz
