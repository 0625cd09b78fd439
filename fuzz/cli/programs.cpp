#include "fuzz/cli/programs.h"

#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <string>
#include <system_error>

namespace roworacle::fuzz {
namespace {

bool is_program(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(path, error) && access(path.c_str(), X_OK) == 0;
}

}  // namespace

std::filesystem::path folder_of_program() { return std::filesystem::read_symlink("/proc/self/exe").parent_path(); }

std::optional<std::filesystem::path> find_on_path(std::string_view name) {
  const char* path = std::getenv("PATH");
  // The default is that of execvp.
  std::istringstream folders(std::string(path != nullptr ? path : "/bin:/usr/bin") + ':');
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::filesystem::path program = std::filesystem::path(folder) / name;
    if (is_program(program)) return program;
  }
  return std::nullopt;
}

std::optional<std::filesystem::path> find_rowproof(const std::filesystem::path& folder) {
  constexpr std::string_view kName = "rowproof";
  return is_program(folder / kName) ? folder / kName : find_on_path(kName);
}

}  // namespace roworacle::fuzz
