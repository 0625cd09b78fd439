// A campaign's report.html. The findings come first.
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/reports/bug_report.h"
#include "fuzz/reports/finding_file.h"
#include "fuzz/reports/html.h"
#include "fuzz/reports/plots.h"
#include "fuzz/reports/report.h"
#include "fuzz/reports/rerun.h"
#include "oracle/output/junit.h"

namespace roworacle::fuzz {
namespace {

std::string detail_row(std::string_view title, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line.empty() ? "" : "<pre>" + escape_xml(line) + "</pre>";
  return text.empty() ? "" : fmt::format("<dt>{}</dt><dd>{}</dd>\n", title, text);
}

std::string bug_report_row(const Group& group, const Campaign& campaign) {
  const std::string report = render_bug_report(group.finding, campaign);
  if (report.empty()) return {};
  return fmt::format("<dt>{}</dt><dd><pre class=\"paste\" title=\"One click selects it all\">{}</pre></dd>\n",
                     html_link(bug_report_path(group), "Bug report"), escape_xml(report));
}

std::string certificate_row(const Group& group) {
  const bool has_file = !group.certificate.text.empty();
  return detail_row(has_file ? html_link(certificate_path(group), "Certificate") : "Certificate",
                    {certificate_note(group)});
}

std::string group_article(const Group& group, const Campaign& campaign) {
  const Finding& finding = group.finding;
  const Observation& observation = finding.observation;
  const std::string_view standing = group.is_accepted() ? "Accepted" : group.seen_before ? "Known" : "New";
  const std::string remark = fmt::format("by {} &middot; {} &middot; after {}{}", escape_xml(finding.symptom().culprit),
                                         counted(observation.nodes, "node"), duration_text(group.seconds),
                                         finding.reproduced ? "" : " &middot; not seen to fail again");
  const std::string details = detail_row("Witness", {observation.witness_text()}) +
                              detail_row("Answers", observation.notes) + certificate_row(group) +
                              detail_row("Follow-up to", {observation.follows}) +
                              detail_row("Failures", {weight_of(group)}) + detail_row("Fail alike", group.related) +
                              detail_row("Run it again", {rerun_command(finding, campaign, finding_path(group))}) +
                              bug_report_row(group, campaign);
  return html_article(fmt::format("{}: {}", standing, name_of(finding.symptom().fault)), !group.is_accepted(), remark,
                      observation.statements, "<dl>" + details + "</dl>");
}

std::string headline(const Report& report) {
  if (report.findings() > 0) {
    return fmt::format(R"(<h1 class="bad">{}, {} new</h1>)", counted(report.findings(), "finding"),
                       with_commas(report.new_findings()));
  }
  if (!report.problems.empty()) return R"(<h1 class="bad">The campaign is not whole</h1>)";
  if (report.counts.checked() == 0) return R"(<h1 class="dim">Nothing was checked</h1>)";
  if (report.lack_of_evidence()) return R"(<h1 class="bad">Too little was checked</h1>)";
  return fmt::format(R"(<h1 class="good">No finding{}</h1>)", report.finished ? "" : " so far");
}

std::string overview(const Report& report) {
  const Campaign& campaign = report.campaign;
  const Counts& counts = report.counts;
  std::string text = fmt::format("{} &middot; seed {}", escape_xml(campaign.subject), campaign.seed);
  if (campaign.shard.count > 1)
    text += fmt::format(" &middot; shard {}/{}", campaign.shard.index, campaign.shard.count);
  text +=
      fmt::format(" &middot; {} in {} &middot; {} confirmed &middot; {} failed{} &middot; {} unknown{}",
                  counted(counts.cases(), "case"), duration_text(report.seconds), with_commas(counts.confirmed()),
                  with_commas(counts.failures()),
                  report.unexamined() == 0 ? "" : fmt::format(" ({} not examined)", with_commas(report.unexamined())),
                  with_commas(counts.unknown()), report.finished ? "" : " &middot; <b>unfinished</b>");
  text = R"(<p class="dim">)" + text + "</p>\n";
  for (const std::string& problem : report.problems) text += R"(<p class="bad">)" + escape_xml(problem) + "</p>\n";
  for (const std::string& warning : report.warnings) text += "<p>Warning: " + escape_xml(warning) + "</p>\n";
  if (const auto lack = report.lack_of_evidence()) text += R"(<p class="bad">)" + escape_xml(*lack) + "</p>\n";
  return text;
}

std::string certificates_line(const Report& report) {
  if (report.campaign.command.empty() || report.findings() == 0) return {};
  if (!report.has_rowproof) return "<p>No certificate was checked: rowproof was not found.</p>\n";
  return fmt::format("<p>rowproof accepted the certificates of {} of {}.</p>\n",
                     with_commas(report.accepted_certificates()), counted(report.findings(), "finding"));
}

std::string known_entries_table(const Report& report) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(report.absorbed.size());
  for (const Absorption& entry : report.absorbed) {
    rows.push_back({escape_xml(entry.place), escape_xml(entry.query), counted(entry.failures, "failure")});
  }
  return html_table("What each known failure absorbed", rows);
}

std::string figure(std::string_view caption, const std::string& plot) {
  return fmt::format("<figure><figcaption>{}</figcaption>{}</figure>\n", caption, plot);
}

std::string bars_figure(std::string_view caption, Histogram histogram, bool shows_zeros = true) {
  if (!shows_zeros) std::erase_if(histogram.entries, [](const auto& entry) { return entry.second == 0; });
  return histogram.total() == 0 ? "" : figure(caption, plot_bars(histogram));
}

std::string plots_over_time(const Report& report) {
  std::vector<double> moments;
  moments.reserve(report.groups.size());
  for (const Group& group : report.groups) moments.push_back(group.seconds);
  return R"(<h2>Over time</h2><div class="plots">)" +
         figure("Cases a second", plot_throughput(report.timeline, report.seconds)) +
         figure("Findings", plot_arrivals(moments, report.seconds)) + "</div>\n";
}

std::string plots_of_counts(const Counts& counts) {
  return R"(<h2>What was exercised</h2><div class="plots">)" + bars_figure("Verdicts", counts.verdicts, false) +
         bars_figure("Answers to relations", counts.relations) + bars_figure("Evidence", counts.evidence) +
         bars_figure("Kinds of query", counts.queries) + bars_figure("Unknown, by kind", counts.unknown_queries) +
         bars_figure("Emptiness claims and Z3", counts.smt) +
         bars_figure("Cases put to the literal engine", counts.literal) + bars_figure("Tallying", counts.tally) +
         bars_figure("Solvability", counts.solvable) + bars_figure("Programs", counts.programs) +
         bars_figure("Generators", counts.origins) + bars_figure("Cases with each construct", counts.constructs) +
         bars_figure("Cases beyond the core", counts.extensions) + bars_figure("Cases with dynamic", counts.gradual) +
         bars_figure("Each relation, without dynamic", counts.static_relations) +
         bars_figure("Each relation, with dynamic", counts.gradual_relations) + "</div>\n";
}

std::string shortfall_article(std::string_view title, const Finding* finding) {
  if (finding == nullptr) return {};
  return fmt::format("<article><h3>{}</h3><pre>{}</pre></article>\n", title, escape_xml(finding->observation.query));
}

}  // namespace

std::string campaign_plots(const Report& report) {
  const std::string shortfalls =
      shortfall_article("The smallest solvable problem that tallying missed", report.smallest(Fault::Missed)) +
      shortfall_article("The smallest well-typed program that was rejected", report.smallest(Fault::Rejected));
  return plots_over_time(report) + plots_of_counts(report.counts) +
         (shortfalls.empty() ? "" : "<h2>Limits of the algorithms</h2>\n" + shortfalls);
}

std::string render_page(const Report& report) {
  std::string body = headline(report) + overview(report) + certificates_line(report);
  if (!report.groups.empty()) body += "<h2>Findings</h2>\n";
  for (const Group& group : report.groups) body += group_article(group, report.campaign);
  return html_document("rowfuzz: " + counted(report.findings(), "finding"),
                       body + known_entries_table(report) + campaign_plots(report));
}

}  // namespace roworacle::fuzz
