// summary.json. Scripts rely on its fields, so one may be added but none changed.
#include <cmath>
#include <nlohmann/json.hpp>
#include <string>

#include "fuzz/campaign/storage/encoding.h"
#include "fuzz/reports/bug_report.h"
#include "fuzz/reports/finding_file.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {
namespace {

using SummaryJson = nlohmann::ordered_json;

double rounded(double number) { return std::round(number * 1e4) / 1e4; }

SummaryJson text_or_null(const std::string& text) { return text.empty() ? SummaryJson() : SummaryJson(text); }

SummaryJson summarise(const Finding& finding) {
  const Observation& observation = finding.observation;
  return {{"query", observation.query},
          {"nodes", observation.nodes},
          {"witness", text_or_null(observation.witness)},
          {"witness_is_about", text_or_null(observation.witness_is_about)},
          {"case", finding.case_index},
          {"origin", finding.origin},
          {"reproduced", finding.reproduced},
          {"notes", observation.notes}};
}

SummaryJson summarise(FindingCertificate::Standing standing) {
  using enum FindingCertificate::Standing;
  switch (standing) {
    case Accepted: return "accepted";
    case Unchecked: return "unchecked";
    case Faulty: return "faulty";
    case None: break;
  }
  return {};
}

SummaryJson summarise(const Group& group, const Campaign& campaign) {
  SummaryJson json = {{"file", finding_path(group)},
                      {"fault", name_of(group.finding.symptom().fault)},
                      {"culprit", group.finding.symptom().culprit},
                      {"status", group.is_known() ? "known" : "new"},
                      {"accepted", group.is_accepted()},
                      {"failures", group.failures},
                      {"seconds", rounded(group.seconds)}};
  json.update(summarise(group.finding));
  json["traits"] = group.finding.observation.traits;
  json["related"] = group.related;
  const std::string bug_report = render_bug_report(group.finding, campaign);
  json["bug_report"] = text_or_null(bug_report);
  json["bug_report_file"] = text_or_null(bug_report.empty() ? "" : bug_report_path(group));
  json["certificate_file"] = text_or_null(group.certificate.text.empty() ? "" : certificate_path(group));
  json["certificate"] = summarise(group.certificate.standing);
  return json;
}

SummaryJson summarise(const Finding* finding) { return finding != nullptr ? summarise(*finding) : SummaryJson(); }

}  // namespace

std::string render_summary(const Report& report) {
  const Counts& counts = report.counts;
  SummaryJson summary = {{"format", kFolderFormat},
                         {"finished", report.finished},
                         {"seed", report.campaign.seed},
                         {"cases", counts.cases()},
                         {"findings", report.findings()},
                         {"new", report.new_findings()},
                         {"known", report.groups.size() - report.new_findings()},
                         {"failures", counts.failures()},
                         {"unexamined", report.unexamined()},
                         {"confirmed", counts.confirmed()},
                         {"required", report.required},
                         {"unknown", counts.unknown()},
                         {"unsupported", counts.verdicts["unsupported"]},
                         {"seconds", rounded(report.seconds)},
                         {"true_share", rounded(counts.true_share())},
                         {"problems", report.problems},
                         {"warnings", report.warnings},
                         {"groups", SummaryJson::array()}};
  for (const Group& group : report.groups) summary["groups"].push_back(summarise(group, report.campaign));
  summary["rowproof"] = report.has_rowproof;
  summary["accepted_certificates"] = report.accepted_certificates();
  summary["known_entries"] = SummaryJson::array();
  for (const Absorption& entry : report.absorbed) {
    summary["known_entries"].push_back({{"place", entry.place}, {"query", entry.query}, {"absorbed", entry.failures}});
  }
  if (!report.campaign.suite.empty()) {
    SummaryJson& failures = summary["suite_failures"] = SummaryJson::array();
    for (const Finding& finding : report.sample) {
      if (is_shortfall(finding.symptom().fault)) continue;
      failures.push_back({{"place", finding.origin}, {"fault", name_of(finding.symptom().fault)}});
    }
  }
  summary.update(json_of(counts));
  summary.erase("forms");
  summary["smallest_missed"] = summarise(report.smallest(Fault::Missed));
  summary["smallest_rejected"] = summarise(report.smallest(Fault::Rejected));
  summary["campaign"] = json_of(report.campaign);
  return text_of(summary, 2) + "\n";
}

}  // namespace roworacle::fuzz
