#include "tests/oracle/cli/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <utility>

namespace roworacle::cli {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1, nullptr);
  for (std::size_t i = 0; i < strings.size(); ++i) pointers[i] = strings[i].data();
  return pointers;
}

}  // namespace

void CommandTest::SetUp() {
  std::string pattern = testing::TempDir() + "roworacle-XXXXXX";
  ASSERT_NE(mkdtemp(pattern.data()), nullptr);
  folder_ = pattern;
}

void CommandTest::TearDown() { std::filesystem::remove_all(folder_); }

std::string CommandTest::write(std::string_view name, std::string_view content) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name) << content;
  return path_of(name);
}

std::string CommandTest::read(std::string_view name) const {
  std::ifstream file(folder_ / name);
  return {std::istreambuf_iterator<char>(file), {}};
}

Ending CommandTest::run(std::vector<std::string> arguments, std::string_view input) const {
  const int descriptor = open(write("stdout", "").c_str(), O_WRONLY);
  Ending ending = run_into(descriptor, std::move(arguments), {}, input);
  close(descriptor);
  ending.out = read("stdout");
  return ending;
}

Ending CommandTest::run_into(int descriptor, std::vector<std::string> arguments, std::vector<std::string> environment,
                             std::string_view input) const {
  const std::string input_path = write("stdin", input);
  const std::string error_path = write("stderr", "");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input_path.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, descriptor, STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, error_path.c_str(), O_WRONLY, 0);

  arguments.insert(arguments.begin(), ROWORACLE_BIN_DIR "/roworacle");
  pid_t child = 0;
  int status = 0;
  const bool ran = posix_spawn(&child, arguments.front().c_str(), &actions, nullptr, pointers_to(arguments).data(),
                               pointers_to(environment).data()) == 0 &&
                   waitpid(child, &status, 0) == child;
  posix_spawn_file_actions_destroy(&actions);
  return {ran && WIFEXITED(status) ? WEXITSTATUS(status) : -1, "", read("stderr")};
}

}  // namespace roworacle::cli
