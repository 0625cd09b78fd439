// The commands of rowfuzz. Each adds itself to the program and, once it is chosen, sets the action.
#pragma once

#include <CLI/CLI.hpp>
#include <functional>

namespace roworacle::fuzz {

enum ExitStatus : int { kExitClean = 0, kExitFinding = 1, kExitTrouble = 2 };

// What it throws is shown, and the status is kExitTrouble.
using Action = std::function<ExitStatus()>;

void add_run_command(CLI::App& program, Action& action);
void add_validate_command(CLI::App& program, Action& action);
void add_adapters_command(CLI::App& program, Action& action);
void add_nightly_command(CLI::App& program, Action& action);
void add_generate_command(CLI::App& program, Action& action);
void add_shrink_command(CLI::App& program, Action& action);
void add_merge_command(CLI::App& program, Action& action);
void add_decode_command(CLI::App& program, Action& action);

}  // namespace roworacle::fuzz
