#include "fuzz/cli/console.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/reports/bug_report.h"
#include "fuzz/reports/finding_file.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {
namespace {

constexpr std::string_view kEraseLine = "\r\x1b[K";
constexpr Seconds kLiveInterval{0.15};
constexpr Seconds kLogInterval{60};
constexpr std::size_t kLongestShownLine = 400;

bool is_capable_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string group_text(const Group& group, const Campaign& campaign, const std::filesystem::path& folder) {
  const Observation& observation = group.finding.observation;
  const std::string_view standing = group.seen_before ? "known" : "new";
  std::string text = fmt::format("{} ({}): {}\n", name_of(group.finding.symptom().fault), standing,
                                 (folder / finding_path(group)).string());
  const auto add_line = [&](std::string_view line) { text += "  " + one_line(line, kLongestShownLine) + "\n"; };
  add_line(observation.query);
  if (!observation.follows.empty()) add_line("a follow-up to: " + observation.follows);
  for (const std::string& note : observation.notes) add_line(note);
  if (!observation.witness.empty()) add_line("witness: " + observation.witness_text());
  if (group.failures > 0) add_line(weight_of(group));
  if (group.certificate.standing == FindingCertificate::Standing::Accepted)
    text += "  certificate, accepted by rowproof: " + (folder / certificate_path(group)).string() + "\n";
  if (!render_bug_report(group.finding, campaign).empty())
    text += "  bug report: " + (folder / bug_report_path(group)).string() + "\n";
  return text;
}

std::string absorption_text(const Absorption& entry) {
  const std::string text = fmt::format("accepted: {} absorbed {}\n", one_line(entry.place, kLongestShownLine),
                                       counted(entry.failures, "failure"));
  return entry.query.empty() ? text : text + "  " + one_line(entry.query, kLongestShownLine) + "\n";
}

std::string counts_text(const Report& report) {
  const Counts& counts = report.counts;
  std::string text = fmt::format("{} in {}: {}", counted(counts.cases(), "case"), duration_text(report.seconds),
                                 counted(report.findings(), "finding"));
  for (const auto& [verdict, count] : counts.verdicts.entries) {
    if (verdict == "ok" || (count == 0 && verdict != "unknown")) continue;
    text += fmt::format(", {} {}", with_commas(count), verdict);
  }
  if (report.unexamined() > 0) text += fmt::format("; {} not examined", counted(report.unexamined(), "failure"));
  return text + fmt::format("; {} confirmed, {} put to the literal engine (seed {})\n", with_commas(counts.confirmed()),
                            with_commas(counts.literal["cases"]), report.campaign.seed);
}

}  // namespace

void print_result(std::string_view text) { write_all(STDOUT_FILENO, text, "to standard output"); }

void print_diagnostic(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void print_message(std::string_view text) { print_diagnostic(fmt::format("rowfuzz: {}\n", text)); }

ExitStatus print_outcome(const Report& report, const std::filesystem::path& folder) {
  std::string text;
  for (const Group& group : report.groups)
    text += group.is_accepted() ? "" : group_text(group, report.campaign, folder);
  for (const Absorption& entry : report.absorbed) text += absorption_text(entry);
  print_result(text + counts_text(report) + fmt::format("Report: {}\n", (folder / "report.html").string()));

  for (const std::string& warning : report.warnings) print_message("warning: " + warning);
  for (const std::string& problem : report.problems) print_message("error: " + problem);
  if (!report.problems.empty()) return kExitTrouble;
  const std::optional<std::string> lack = report.lack_of_evidence();
  if (lack) print_message("error: " + *lack);
  if (report.findings() > 0 && report.counts.checked() > 0) return kExitFinding;
  return lack ? kExitTrouble : kExitClean;
}

ProgressLine::ProgressLine(std::optional<std::uint64_t> cases, std::optional<Seconds> seconds)
    : cases_(cases), seconds_(seconds), is_live_(is_capable_terminal(STDERR_FILENO)) {}

ProgressLine::~ProgressLine() {
  if (is_live_) print_diagnostic(kEraseLine);
}

void ProgressLine::update(const Results& results, std::size_t findings) {
  const auto now = std::chrono::steady_clock::now();
  if (!elapsed_) elapsed_ = results.seconds();
  if (now - shown_ < (is_live_ ? kLiveInterval : kLogInterval)) return;
  *elapsed_ += Seconds(now - shown_).count();
  shown_ = now;

  const Counts counts = results.counts();
  const auto cases = static_cast<double>(counts.cases());
  const double share = cases_ ? cases / static_cast<double>(std::max<std::uint64_t>(*cases_, 1))
                              : *elapsed_ / seconds_.value_or(Seconds::max()).count();
  const double rate = results.seconds() > 0 ? cases / results.seconds() : 0;
  const std::string line =
      fmt::format("{:3.0f}%  {}  {}  {}/s  {}  {} unknown", 100 * std::min(share, 1.0), duration_text(*elapsed_),
                  counted(counts.cases(), "case"), with_commas(static_cast<std::uint64_t>(rate)),
                  counted(findings, "finding"), with_commas(counts.unknown()));
  print_diagnostic(is_live_ ? std::string(kEraseLine) + line.substr(0, terminal_width() - 1) : line + "\n");
}

}  // namespace roworacle::fuzz
