#include "fuzz/reports/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <tuple>
#include <utility>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/campaign/triage/rates.h"
#include "fuzz/generators/cases.h"
#include "fuzz/reports/bug_report.h"
#include "fuzz/reports/finding_file.h"

namespace roworacle::fuzz {
namespace {

// A simpler member may take a group over, and its former file then goes. The user's own files stay.
void remove_superseded(const std::filesystem::path& folder, std::string_view subfolder, std::string_view extension,
                       const std::map<std::string, std::string>& current) {
  if (!std::filesystem::is_directory(folder / subfolder)) return;
  for (const std::filesystem::path& file : std::filesystem::directory_iterator(folder / subfolder)) {
    const bool is_ours = file.extension() == extension && is_finding_name(file.stem().string());
    if (is_ours && !current.contains(fmt::format("{}/{}", subfolder, file.filename().string()))) {
      std::filesystem::remove(file);
    }
  }
}

void write_findings(const Report& report, const std::filesystem::path& folder) {
  std::map<std::string, std::string> files;
  for (const Group& group : report.groups) {
    const std::string path = finding_path(group);
    files.emplace(path, render_finding(group, report.campaign, path));
    std::string bug_report = render_bug_report(group.finding, report.campaign);
    if (!bug_report.empty()) files.emplace(bug_report_path(group), std::move(bug_report));
    if (!group.certificate.text.empty()) files.emplace(certificate_path(group), group.certificate.text);
  }
  make_folder(folder / kFindingsFolder);
  for (const auto& [name, text] : files) {
    if (std::filesystem::exists(folder / name) && read_file(folder / name) == text) continue;
    make_folder((folder / name).parent_path());
    replace_file(folder, name, text);
  }
  remove_superseded(folder, kFindingsFolder, ".row", files);
  remove_superseded(folder, kAcceptedFolder, ".row", files);
  remove_superseded(folder, kBugReportsFolder, ".md", files);
  remove_superseded(folder, kCertificatesFolder, ".cert", files);
}

}  // namespace

std::optional<std::string> Report::lack_of_evidence() const {
  if (counts.checked() == 0) return "nothing was checked";
  if (!campaign.before.empty() && counts.replies["of_baseline"] == 0)
    return "the build of --before answered no query, so nothing was compared";
  if (counts.confirmed() >= required) return std::nullopt;
  return fmt::format("--require asks for {}, and only {} of {} were confirmed", counted(required, "case"),
                     with_commas(counts.confirmed()), with_commas(counts.cases()));
}

std::uint64_t Report::unexamined() const {
  std::uint64_t explained = 0;
  for (const Group& group : groups) explained += group.failures;
  for (const std::string_view name : kFaultNames) {
    if (campaign.tolerated.has(*fault_named(name))) explained += counts.verdicts[name];
  }
  return counts.failures() - std::min(explained, counts.failures());
}

std::size_t Report::findings() const {
  return static_cast<std::size_t>(std::ranges::count(groups, false, &Group::is_accepted));
}

std::size_t Report::new_findings() const {
  return static_cast<std::size_t>(std::ranges::count(groups, false, &Group::is_known));
}

std::size_t Report::accepted_certificates() const {
  const auto standing = [](const Group& group) { return group.certificate.standing; };
  return static_cast<std::size_t>(std::ranges::count(groups, FindingCertificate::Standing::Accepted, standing));
}

const Finding* Report::smallest(Fault fault) const {
  const auto rank = [&](const Finding& finding) {
    return std::tuple(finding.symptom().fault != fault, finding.observation.nodes, finding.case_index);
  };
  const auto best = std::ranges::min_element(sample, {}, rank);
  return best != sample.end() && best->symptom().fault == fault ? &*best : nullptr;
}

Report make_report(const Folder& folder, const ReportOptions& options) {
  const Results& results = folder.results();
  Report report{.campaign = folder.campaign(),
                .finished = folder.last_note().finished,
                .seconds = results.seconds(),
                .counts = results.counts().with_zeros(folder.campaign().scope),
                .timeline = results.timeline(),
                .sample = results.findings(),
                .problems = folder.last_note().problems,
                .unchecked = results.unchecked(),
                .required = options.required};
  std::ranges::sort(report.sample, {}, &Finding::case_index);
  const KnownFailures& known = folder.last_note().known;
  report.warnings = known.warnings;
  if (report.campaign.suite.empty() && !report.campaign.exhaustive) {
    std::ranges::move(untested_parts(report.campaign.scope, options.wants_each_query),
                      std::back_inserter(report.warnings));
  }
  if (const std::uint64_t late = report.counts.replies["cut_short"]; late > 0) {
    report.warnings.push_back(fmt::format(
        "time-outs had taken their share of the time, so {} had less than --timeout and missed that. Each is unknown",
        counted(late, "case")));
  }
  if (const std::uint64_t failures = report.counts.replies["uncompared"]; failures > 0) {
    report.warnings.push_back(fmt::format("{} could not be compared with the build of --before. Each is unknown",
                                          counted(failures, "failure")));
  }
  report.groups = group_findings(report.sample, report.counts.forms, known, options.grouping, report.campaign.scope);
  compare_rates(report.groups, report.campaign, report.counts, known);
  for (const KnownEntry& entry : known.entries) report.absorbed.push_back({entry.place, entry.query});
  for (const Group& group : report.groups) {
    if (group.accepted_by) report.absorbed[*group.accepted_by].failures += group.failures;
  }
  return report;
}

void write_report(const Report& report, const std::filesystem::path& folder) {
  write_findings(report, folder);
  replace_file(folder, "summary.json", render_summary(report));
  replace_file(folder, "junit.xml", render_junit(report));
  replace_file(folder, "report.html", render_page(report));
}

std::string with_commas(std::uint64_t number) {
  return number < 1000 ? std::to_string(number) : fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string duration_text(double seconds) {
  const auto whole = static_cast<std::uint64_t>(seconds);
  if (whole < 60) return fmt::format("{:.1f} s", seconds);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(number), noun, number == 1 ? "" : "s");
}

}  // namespace roworacle::fuzz
