// The programs that a night runs. Each is a process of its own, so that none can take the night's report down with it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/nightly/stage.h"

namespace roworacle::fuzz {

enum class Logged : std::uint8_t { Everything, OutputOnly };

// Runs it in the night's folder, and adds what it writes to the log. An interruption of the night is passed on to it.
// Returns its exit status as a shell gives it, or nothing if it had to be stopped for time.
std::optional<int> run_logged(const Night& night, const std::vector<std::string>& command,
                              const std::filesystem::path& log, Seconds time, Logged logged = Logged::Everything);

std::vector<std::string> lines_of(const std::filesystem::path& log);
std::string last_lines(const std::filesystem::path& log, std::size_t count);

}  // namespace roworacle::fuzz
