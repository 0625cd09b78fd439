#include "fuzz/cli/adapters.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/cli/programs.h"

namespace roworacle::fuzz {
namespace {

constexpr const char* kManifest = "adapters.json";

// A build folder is laid out as a usual prefix is. Only an installation can have been configured otherwise.
std::filesystem::path folder_of_adapters() {
  const std::filesystem::path usual = folder_of_program().parent_path() / "share/roworacle/adapters";
  for (const std::filesystem::path& folder : {folder_of_program() / ROWORACLE_INSTALLED_ADAPTERS, usual}) {
    if (std::filesystem::exists(folder / kManifest)) return std::filesystem::canonical(folder);
  }
  throw std::runtime_error(
      fmt::format("there are no adapters in {}. Run rowfuzz from its build folder or its prefix", usual.string()));
}

}  // namespace

CommandLine Adapter::without_arguments() const {
  CommandLine words{interpreter};
  words.insert(words.end(), interpreter_options.begin(), interpreter_options.end());
  words.push_back(script);
  return words;
}

CommandLine Adapter::command(const CommandLine& given) const {
  if (!find_on_path(interpreter)) {
    throw std::runtime_error(
        fmt::format("the adapter {} runs `{}`, which is not on the PATH. It needs {}", name, interpreter, needs));
  }
  if (!std::filesystem::exists(script)) throw std::runtime_error(script.string() + " is missing");
  CommandLine words = without_arguments();
  words.insert(words.end(), given.begin(), given.end());
  return words;
}

std::vector<Adapter> shipped_adapters() {
  const std::filesystem::path folder = folder_of_adapters();
  std::vector<Adapter> adapters;
  try {
    for (const nlohmann::json& entry : nlohmann::json::parse(read_file(folder / kManifest))) {
      const auto field = [&](const char* key) { return entry.at(key).get<std::string>(); };
      adapters.push_back({field("name"), field("interpreter"), entry.value("interpreter_options", CommandLine{}),
                          folder / field("script"), field("arguments"), field("needs")});
    }
  } catch (const nlohmann::json::exception& error) {
    throw std::runtime_error(fmt::format("{} is damaged: {}", (folder / kManifest).string(), error.what()));
  }
  return adapters;
}

Adapter adapter_named(const std::string& name) {
  std::string names;
  for (Adapter& adapter : shipped_adapters()) {
    if (adapter.name == name) return std::move(adapter);
    names += (names.empty() ? "" : ", ") + adapter.name;
  }
  throw std::runtime_error(fmt::format("--adapter: '{}' is not one of {}", name, names));
}

}  // namespace roworacle::fuzz
