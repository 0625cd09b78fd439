#include "fuzz/nightly/night_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string_view>

#include "fuzz/campaign/storage/encoding.h"
#include "fuzz/campaign/storage/files.h"
#include "fuzz/reports/html.h"
#include "oracle/output/junit.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {
namespace {

using NightJson = nlohmann::ordered_json;
using TableRow = std::vector<std::string>;

constexpr int kNightFormat = 1;
constexpr int kNotWhole = 2;
constexpr std::size_t kShownNights = 14;
constexpr std::size_t kLongestOutcomeLine = 1000;

std::string_view standing_of(const NightFinding& finding) { return finding.known ? "known" : "new"; }

std::string certificates_text(const NightReport& report) {
  if (!report.has_rowproof) return "certificates: none was checked, since rowproof was not found";
  const CheckedSample sample = report.certificates();
  return fmt::format("certificates: {} accepted by rowproof, {} faulty, {} unfinished", with_commas(sample.accepted),
                     sample.faulty.size(), with_commas(sample.unfinished));
}

NightJson stage_json(const Stage& stage) {
  NightJson json = {{"name", stage.name},
                    {"seconds", stage.seconds},
                    {"cases", stage.cases},
                    {"unknown", stage.unknown},
                    {"detail", stage.detail},
                    {"problem", stage.problem},
                    {"interrupted", stage.interrupted},
                    {"findings", NightJson::array()}};
  for (const auto& [key, title, text, file, known, coarse_key] : stage.findings) {
    json["findings"].push_back({{"key", key}, {"title", title}, {"text", text}, {"file", file}, {"known", known}});
  }
  return json;
}

// Scripts and later nights rely on its fields, so one may be added but none changed.
std::string night_summary(const NightReport& report) {
  std::uint64_t unknown = 0;
  NightJson stages = NightJson::array();
  for (const Stage& stage : report.stages) {
    unknown += stage.unknown;
    stages.push_back(stage_json(stage));
  }
  NightJson summary = {
      {"format", kNightFormat},       {"status", report.status()}, {"finished", report.finished},
      {"seed", report.seed},          {"cases", report.cases()},   {"findings", report.findings()},
      {"new", report.new_findings()}, {"unknown", unknown},        {"seconds", std::round(report.seconds * 10) / 10},
      {"gone", report.gone()},        {"stages", stages}};
  const CheckedSample sample = report.certificates();
  summary["rowproof"] = report.has_rowproof;
  summary["certificates"] = {
      {"accepted", sample.accepted}, {"faulty", sample.faulty.size()}, {"unfinished", sample.unfinished}};
  return text_of(summary, 2) + "\n";
}

std::string night_junit(const NightReport& report) {
  using Outcome = JUnitCase::Outcome;
  std::vector<JUnitSuite> suites;
  for (const Stage& stage : report.stages) {
    JUnitCase whole{.name = stage.name, .seconds = stage.seconds};
    if (!stage.problem.empty() || stage.interrupted) {
      whole.outcome = stage.problem.empty() ? Outcome::Skipped : Outcome::Error;
      whole.message = stage.problem.empty() ? "the night was interrupted" : stage.problem;
    }
    suites.push_back({stage.name, {whole}});
    for (const NightFinding& finding : stage.findings) {
      suites.back().cases.push_back(
          {finding.key, Outcome::Failure, fmt::format("{}: {}", standing_of(finding), finding.title), finding.text});
    }
  }
  return to_junit("nightly", suites);
}

std::string finding_articles(const NightReport& report, bool known) {
  std::string articles;
  for (const Stage& stage : report.stages) {
    for (const NightFinding& finding : stage.findings) {
      if (finding.known != known) continue;
      articles +=
          html_article(fmt::format("{}: {}", known ? "Known" : "New", finding.title), true,
                       escape_xml(stage.name) + " &middot; " + html_link(finding.file, finding.file), finding.text);
    }
  }
  return articles;
}

TableRow stage_row(const Stage& stage) {
  std::string outcome = stage.problem;
  if (outcome.empty() && !stage.findings.empty()) outcome = fmt::format("{} found", stage.findings.size());
  if (outcome.empty() && stage.cases > 0) outcome = "clean";
  return {escape_xml(stage.name),
          fmt::format(R"(<span class="{}">{}</span>)", outcome == "clean" ? "good" : "bad", escape_xml(outcome)),
          duration_text(stage.seconds), escape_xml(stage.detail)};
}

TableRow night_row(const EarlierNight& night) {
  return {html_link("../" + night.name + "/report.html", night.name), fmt::format("{} found", night.findings.size()),
          counted(night.cases, "case"), night.status == kNotWhole ? "not whole" : ""};
}

std::string night_page(const NightReport& report) {
  const std::string name = report.folder.filename();
  std::string headline = report.status() == kNotWhole ? "The night is not whole" : "No finding";
  if (report.status() == 1) headline = fmt::format("{} found, {} new", report.findings(), report.new_findings());
  std::string body = fmt::format(R"(<h1 class="{}">{}</h1><p class="dim">{} &middot; seed {} &middot; {}{}</p>)",
                                 report.status() == 0 ? "good" : "bad", headline, escape_xml(name), report.seed,
                                 duration_text(report.seconds), report.finished ? "" : " &middot; <b>interrupted</b>");
  body +=
      "<p>" + certificates_text(report) + "</p>\n" + finding_articles(report, false) + finding_articles(report, true);

  std::vector<TableRow> stages;
  std::vector<TableRow> gone;
  std::vector<TableRow> nights;
  std::ranges::transform(report.stages, std::back_inserter(stages), stage_row);
  for (const std::string& key : report.gone()) gone.push_back({escape_xml(key)});
  std::transform(report.earlier.rbegin(), report.earlier.rend(), std::back_inserter(nights), night_row);
  nights.resize(std::min(nights.size(), kShownNights));
  body += html_table("Stages", stages) + html_table("Found last night, and not tonight", gone) +
          html_table("Earlier nights", nights);
  for (const Stage& stage : report.stages) {
    if (stage.campaign) body += campaign_plots(*stage.campaign);
  }
  return html_document("Night of " + name, body);
}

}  // namespace

CheckedSample NightReport::certificates() const {
  for (const Stage& stage : stages) {
    if (stage.certificates) return *stage.certificates;
  }
  return {};
}

std::uint64_t NightReport::cases() const {
  std::uint64_t sum = 0;
  for (const Stage& stage : stages) sum += stage.cases;
  return sum;
}

std::size_t NightReport::findings() const {
  std::size_t sum = 0;
  for (const Stage& stage : stages) sum += stage.findings.size();
  return sum;
}

std::size_t NightReport::new_findings() const {
  std::ptrdiff_t sum = 0;
  for (const Stage& stage : stages) sum += std::ranges::count(stage.findings, false, &NightFinding::known);
  return static_cast<std::size_t>(sum);
}

std::vector<std::string> NightReport::gone() const {
  return earlier.empty() ? std::vector<std::string>() : gone_since(earlier.back(), stages);
}

int NightReport::status() const {
  const bool has_problem = std::ranges::any_of(stages, [](const Stage& stage) { return !stage.problem.empty(); });
  if (has_problem || (cases() == 0 && findings() == 0)) return kNotWhole;
  return findings() > 0 ? 1 : 0;
}

void write_night_report(const NightReport& report) {
  replace_file(report.folder, "summary.json", night_summary(report));
  replace_file(report.folder, "junit.xml", night_junit(report));
  replace_file(report.folder, "report.html", night_page(report));
}

std::string render_night_outcome(const NightReport& report) {
  std::string text;
  for (const Stage& stage : report.stages) {
    std::istringstream lines(fmt::format("{}: {}", stage.name, stage.problem.empty() ? stage.detail : stage.problem));
    for (std::string line; std::getline(lines, line);) text += one_line(line, kLongestOutcomeLine) + "\n";
    for (const NightFinding& finding : stage.findings) {
      text += fmt::format("  {}: {} ({})\n", standing_of(finding), one_line(finding.title, kLongestOutcomeLine),
                          one_line(finding.file, kLongestOutcomeLine));
    }
  }
  return text + fmt::format("{}\nReport: {}\n", certificates_text(report), (report.folder / "report.html").string());
}

}  // namespace roworacle::fuzz
