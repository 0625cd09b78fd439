#include "fuzz/reports/rerun.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <sstream>
#include <string_view>

#include "fuzz/campaign/planning/suite.h"
#include "fuzz/isolation/shell_words.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {
namespace {

constexpr std::size_t kLongestHeldQuery = 2000;

// A comment can hold no line end, so a shell must make that of an escape.
std::string without_controls(const std::string& command) {
  if (std::ranges::none_of(command, is_control_byte)) return command;
  std::string escaped;
  for (const char byte : command) {
    escaped +=
        is_control_byte(byte) || byte == '\\' ? fmt::format("\\0{:03o}", static_cast<int>(byte)) : std::string(1, byte);
  }
  return fmt::format(R"sh(eval "$(printf %b {})")sh", quote_for_shell({escaped}));
}

// It reads the query from standard input.
std::string checking_command(const Finding& finding, const Campaign& campaign) {
  const Launch& launch = campaign.launch;
  const auto program = [&](std::string_view name) {
    return quote_for_shell({std::filesystem::path(launch.programs) / name});
  };
  // The others need a budget of steps, or a process that may die.
  const bool is_plain = Faults{Fault::Disagreement, Fault::Unexpected, Fault::NowPasses}.has(finding.symptom().fault) &&
                        finding.observation.statements.find(kStarvedMark) == std::string::npos;
  if (is_plain && campaign.command.empty()) return program("roworacle") + " check -";
  std::string command = fmt::format("{} shrink{} -", program("rowfuzz"), launch.options);
  if (campaign.command.empty()) return command;
  const std::string operands =
      campaign.adapter.empty() ? " " + campaign.command : campaign.command.substr(campaign.adapter.size());
  if (!operands.empty()) command += " --" + operands;
  if (launch.working_folder.empty()) return command;
  return fmt::format("(cd {} && {})", quote_for_shell({launch.working_folder}), command);
}

}  // namespace

std::string rerun_command(const Finding& finding, const Campaign& campaign, const std::string& path) {
  const std::string& statements = finding.observation.statements;
  const std::string check = checking_command(finding, campaign);
  if (statements.size() > kLongestHeldQuery) return without_controls(check + " < " + quote_for_shell({path}));
  CommandLine print{"printf", "%s\\n"};
  std::istringstream lines(statements);
  for (std::string line; std::getline(lines, line);) {
    if (line.ends_with(kEarlierQueryMark)) line.resize(line.size() - kEarlierQueryMark.size());
    print.push_back(line);
  }
  return without_controls(quote_for_shell(print) + " | " + check);
}

}  // namespace roworacle::fuzz
