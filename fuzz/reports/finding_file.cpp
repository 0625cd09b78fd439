#include "fuzz/reports/finding_file.h"

#include <fmt/core.h>

#include <cstddef>
#include <sstream>
#include <utility>
#include <vector>

#include "fuzz/campaign/planning/suite.h"
#include "fuzz/campaign/storage/files.h"
#include "fuzz/reports/bug_report.h"
#include "fuzz/reports/report.h"
#include "fuzz/reports/rerun.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {
namespace {

constexpr std::size_t kLongestComment = 4000;

// No character of the text can end the comment, or make the file other than UTF-8.
std::string comment_line(std::string_view text, std::string_view indent = {}, std::size_t longest = kLongestComment) {
  std::string line = "# " + std::string(indent);
  while (!text.empty() && line.size() < longest) {
    const std::string_view character = leading_character(text);
    line += character.empty() ? kReplacementCharacter : is_control_byte(text.front()) ? " " : character;
    text.remove_prefix(character.empty() ? 1 : character.size());
  }
  return line + (text.empty() ? "\n" : "...\n");
}

// Only the file itself says what it stands for, whatever an implementation printed.
std::string comment_lines(const std::string& note) {
  std::string comments;
  std::istringstream lines(note);
  for (std::string line; std::getline(lines, line);) {
    const bool is_quoted = !comments.empty() || looks_like_annotation(line);
    if (!line.empty()) comments += comment_line(line, is_quoted ? "| " : "");
  }
  return comments;
}

// They are read again, so none is cut short.
std::string comment_list(std::string_view heading, const std::vector<std::string>& queries) {
  std::string comments = queries.empty() ? "" : comment_line(heading);
  for (const std::string& query : queries) comments += comment_line(query, "| ", std::string::npos);
  return comments;
}

// Under a heading that is not read, so no line of it is.
std::string bug_report_comments(const std::string& report) {
  std::string comments = report.empty() ? "" : comment_line("As a bug report, in Markdown:");
  std::istringstream lines(report);
  for (std::string line; std::getline(lines, line);) {
    comments += comment_line(line, line.empty() ? "|" : "| ", std::string::npos);
  }
  return comments;
}

std::string finding_name(const Finding& finding) {
  const Symptom& symptom = finding.symptom();
  return fmt::format("{}-{}", name_of(symptom.fault), fingerprint(symptom.culprit + finding.observation.statements));
}

}  // namespace

std::string finding_path(const Group& group) {
  return fmt::format("{}/{}.row", group.is_accepted() ? kAcceptedFolder : kFindingsFolder, finding_name(group.finding));
}

std::string bug_report_path(const Group& group) {
  return fmt::format("{}/{}.md", kBugReportsFolder, finding_name(group.finding));
}

std::string certificate_path(const Group& group) {
  return fmt::format("{}/{}.cert", kCertificatesFolder, finding_name(group.finding));
}

std::string certificate_note(const Group& group) {
  using enum FindingCertificate::Standing;
  const auto& [standing, text, complaint] = group.certificate;
  const std::string subject = text.empty() ? "Its certificate" : "Its certificate " + certificate_path(group);
  switch (standing) {
    case Accepted: return subject + " is accepted by rowproof.";
    case Unchecked: return fmt::format("{} was not {}: {}.", subject, text.empty() ? "made" : "checked", complaint);
    case Faulty:
      return fmt::format("{} is faulty: {}. That is a fault of Roworacle, and leaves this finding in doubt.", subject,
                         complaint);
    case None: break;
  }
  return {};
}

bool is_finding_name(std::string_view name) {
  const std::size_t dash = name.rfind('-');
  return dash != std::string_view::npos && fault_named(name.substr(0, dash)) &&
         name.size() == dash + 1 + fingerprint({}).size() &&
         name.find_first_not_of("0123456789abcdef", dash + 1) == std::string_view::npos;
}

bool compare_with(const std::filesystem::path& folder, GroupingOptions& grouping) {
  if (!std::filesystem::is_directory(folder / kFindingsFolder)) return false;
  for (const std::filesystem::path& found : {folder / kFindingsFolder, folder / kAcceptedFolder}) {
    if (!std::filesystem::is_directory(found)) continue;
    for (FindingEntry& entry : read_finding_entries(found)) grouping.earlier.push_back(std::move(entry));
  }
  return true;
}

std::string weight_of(const Group& group) {
  return group.failures == 0 ? "" : fmt::format("It stands for {}.", counted(group.failures, "failure"));
}

std::string render_finding(const Group& group, const Campaign& campaign, const std::string& path) {
  const Finding& finding = group.finding;
  const Observation& observation = finding.observation;
  const Fault fault = finding.symptom().fault;
  const bool is_from_file = !campaign.suite.empty() || is_of_known_file(fault);
  const std::string source = is_from_file ? finding.origin
                                          : fmt::format("case {} of seed {} ({})", finding.case_index,
                                                        finding.drawn_from.value_or(campaign.seed), finding.origin);
  std::string text = comment_line(fmt::format("Finding: {}, from {}.", name_of(fault), source));
  for (const std::string& note : observation.notes) text += comment_lines(note);
  if (!observation.witness.empty()) text += comment_line("witness: " + observation.witness_text());
  text += comment_lines(certificate_note(group));
  if (!observation.follows.empty()) {
    text +=
        comment_line("This query comes of a follow-up, which was asked to check the answer to: " + observation.follows);
  }
  if (!finding.reproduced)
    text += comment_line("This is the case as it was met. This text was not seen to fail when it was run again.");
  if (!observation.has_expectation) text += comment_line("No answer is confirmed, so the query has no expectation.");
  text += bug_report_comments(render_bug_report(finding, campaign));
  if (group.failures > 0) text += comment_line(weight_of(group));
  text += comment_list(kAlikeHeading, group.related) + comment_list(kSuiteHeading, group.suite_queries);
  if (group.rate) text += comment_line(describe(*group.rate, group.causes[0].symptom.fault));
  if (group.passed) text += comment_line(describe(*group.passed), {}, std::string::npos);
  for (const Cause& cause : group.causes)
    text += is_of_known_file(cause.symptom.fault) ? "" : comment_line(describe(cause));
  text += comment_line("Run it again: " + rerun_command(finding, campaign, path), {}, std::string::npos);
  return text + observation.statements;
}

}  // namespace roworacle::fuzz
