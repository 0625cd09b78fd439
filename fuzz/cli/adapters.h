// The adapters that come with Roworacle, as adapters.json lists them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "fuzz/isolation/shell_words.h"

namespace roworacle::fuzz {

struct Adapter {
  std::string name;
  std::string interpreter;
  // For what a script cannot set itself, such as that Erlang's idle schedulers do not spin.
  CommandLine interpreter_options;
  std::filesystem::path script;
  // These two are for a person.
  std::string arguments;
  std::string needs;

  CommandLine without_arguments() const;
  // Throws std::runtime_error when the interpreter or the script is missing.
  CommandLine command(const CommandLine& given) const;
};

// Both throw std::runtime_error.
std::vector<Adapter> shipped_adapters();
Adapter adapter_named(const std::string& name);

}  // namespace roworacle::fuzz
