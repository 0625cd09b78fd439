#include "fuzz/reports/finding_file.h"

#include <fmt/core.h>

#include <cstddef>
#include <sstream>

#include "fuzz/campaign/planning/suite.h"
#include "fuzz/campaign/storage/files.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {
namespace {

constexpr std::size_t kLongestComment = 4000;

// No character of the text can end the comment, or make the file other than UTF-8.
std::string comment_line(std::string_view text, std::string_view indent = {}) {
  std::string line = "# " + std::string(indent);
  while (!text.empty() && line.size() < kLongestComment) {
    const std::string_view character = leading_character(text);
    const bool is_control = static_cast<unsigned char>(text.front()) < ' ' || text.front() == '\x7f';
    line += character.empty() ? kReplacementCharacter : is_control ? " " : character;
    text.remove_prefix(character.empty() ? 1 : character.size());
  }
  return line + (text.empty() ? "\n" : "...\n");
}

// Only the file itself states causes, whatever an implementation printed.
std::string comment_lines(const std::string& note) {
  std::string comments;
  std::istringstream lines(note);
  for (std::string line; std::getline(lines, line);) {
    const bool is_quoted = !comments.empty() || line.find("Cause:") != std::string::npos;
    if (!line.empty()) comments += comment_line(line, is_quoted ? "| " : "");
  }
  return comments;
}

}  // namespace

std::string finding_path(const Group& group) {
  const Symptom& symptom = group.finding.symptom();
  return fmt::format("{}/{}-{}.row", group.accepted ? kAcceptedFolder : kFindingsFolder, name_of(symptom.fault),
                     fingerprint(symptom.culprit + group.finding.observation.statements));
}

bool is_finding_name(std::string_view name) {
  const std::size_t dash = name.rfind('-');
  return dash != std::string_view::npos && fault_named(name.substr(0, dash)) && name.ends_with(".row") &&
         name.find_first_not_of("0123456789abcdef", dash + 1) == dash + 1 + fingerprint({}).size();
}

bool compare_with(const std::filesystem::path& folder, GroupingOptions& grouping) {
  if (!std::filesystem::is_directory(folder / kFindingsFolder)) return false;
  for (const std::filesystem::path& found : {folder / kFindingsFolder, folder / kAcceptedFolder}) {
    if (!std::filesystem::is_directory(found)) continue;
    for (Cause& cause : read_causes(found)) grouping.earlier.push_back(std::move(cause));
  }
  return true;
}

std::string rerun_command(const Group& group, const Campaign& campaign, std::string_view path) {
  if (!campaign.command.empty()) return fmt::format("rowfuzz shrink {} -- {}", path, campaign.command);
  // The others need a budget of steps, or a process that may die.
  const bool is_plain =
      Faults{Fault::Disagreement, Fault::Unexpected, Fault::NowPasses}.has(group.finding.symptom().fault) &&
      group.finding.observation.statements.find(kStarvedMark) == std::string::npos;
  if (is_plain) return fmt::format("roworacle check {}", path);
  if (campaign.steps == Steps{}) return fmt::format("rowfuzz shrink {}", path);
  return fmt::format("rowfuzz shrink --steps {} {}", campaign.steps.implementation, path);
}

std::string render_finding(const Group& group, const Campaign& campaign, std::string_view path) {
  const Finding& finding = group.finding;
  const Observation& observation = finding.observation;
  const Fault fault = finding.symptom().fault;
  const bool is_from_file = !campaign.suite.empty() || fault == Fault::NowPasses;
  const std::string source =
      is_from_file ? finding.origin
                   : fmt::format("case {} of seed {} ({})", finding.case_index, campaign.seed, finding.origin);
  std::string text = comment_line(fmt::format("Finding: {}, from {}.", name_of(fault), source));
  for (const std::string& note : observation.notes) text += comment_lines(note);
  if (!observation.witness.empty()) text += comment_line("witness: " + observation.witness);
  if (!finding.reproduced)
    text += comment_line("This is the case as it was met. This text was not seen to fail when it was run again.");
  if (!observation.has_expectation) text += comment_line("No answer is confirmed, so the query has no expectation.");
  if (!group.related.empty()) text += comment_line("These fail alike:");
  for (const std::string& query : group.related) text += comment_line(query, "| ");
  for (const Cause& cause : group.causes) text += fault == Fault::NowPasses ? "" : comment_line(describe(cause));
  text += comment_line("Run it again: " + rerun_command(group, campaign, path));
  return text + observation.statements;
}

}  // namespace roworacle::fuzz
