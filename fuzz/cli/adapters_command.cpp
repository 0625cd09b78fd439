#include <fmt/core.h>

#include <string>

#include "fuzz/cli/adapters.h"
#include "fuzz/cli/commands.h"
#include "fuzz/cli/console.h"

namespace roworacle::fuzz {
namespace {

ExitStatus list_adapters() {
  std::string text;
  for (const Adapter& adapter : shipped_adapters()) {
    text += fmt::format("{0}{1} {2}\n  needs {3}\n  runs  {4} {2}\n", text.empty() ? "" : "\n", adapter.name,
                        adapter.arguments, adapter.needs, quote_for_shell(adapter.without_arguments()));
  }
  print_result(text);
  return kExitClean;
}

}  // namespace

void add_adapters_command(CLI::App& program, Action& action) {
  CLI::App& command = *program.add_subcommand("adapters", "List the adapters for real checkers, and what each needs");
  command.footer(R"(An adapter runs a checker that you have installed or built. Its arguments come after --.

Examples:
  rowfuzz validate --adapter ty
  rowfuzz validate --adapter elixir -- lib/elixir/lib/module/types/descr.ex)");
  command.callback([&action] { action = list_adapters; });
}

}  // namespace roworacle::fuzz
