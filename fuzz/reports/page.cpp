// report.html: one page that loads nothing and runs no script. The findings come first.
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/reports/finding_file.h"
#include "fuzz/reports/plots.h"
#include "fuzz/reports/report.h"
#include "oracle/output/junit.h"

namespace roworacle::fuzz {
namespace {

constexpr std::string_view kStyle = R"(
:root { color-scheme: light dark; --ink: #1c2330; --dim: #5b6575; --paper: #fff; --well: #f3f5f8; --line: #d9dee6;
        --mark: #2f6fd0; --bad: #bb2a2a; --good: #1d7a44 }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ee; --dim: #9aa5b5; --paper: #14181f; --well: #1e242e; --line: #343c49; --mark: #6ea5f5;
          --bad: #f58a8a; --good: #6fcf97 } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 66rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; margin: 0 } h2 { font-size: 1.2rem; margin: 2rem 0 .6rem } h3 { font-size: 1rem; margin: 0 0 .4rem }
a { color: var(--mark) } .bad { color: var(--bad) } .good { color: var(--good) } .dim, dt { color: var(--dim) }
h3 .dim { font-weight: normal }
pre, code { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap } pre { margin: 0 }
article { border: 1px solid var(--line); border-radius: 6px; padding: .8rem 1rem; margin: .8rem 0 }
article > pre { background: var(--well); border-radius: 4px; padding: .6rem .8rem; max-height: 20rem; overflow: auto }
dl { display: grid; grid-template-columns: 7rem 1fr; gap: .3rem 1rem; margin: .6rem 0 0; align-items: baseline }
dd { margin: 0; min-width: 0 }
.plots { columns: 26rem; column-gap: 2.5rem } figure { break-inside: avoid; margin: 0 0 1.4rem }
figcaption { font-weight: 600; margin-bottom: .3rem }
svg text { fill: var(--dim); font-size: 11px } .grid { stroke: var(--line) }
.area { fill: var(--mark); opacity: .15 } .curve { fill: none; stroke: var(--mark); stroke-width: 2 }
.bars { width: 100%; border-collapse: collapse; font-size: 13px; table-layout: fixed }
.bars th { font-weight: normal; text-align: left; width: 13rem }
.bars th + td { text-align: right; width: 6rem; padding-right: .6rem; font-variant-numeric: tabular-nums }
.bars div { height: .7rem; min-width: 2px; background: var(--mark); border-radius: 2px }
)";

std::string detail_row(std::string_view title, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line.empty() ? "" : "<pre>" + escape_xml(line) + "</pre>";
  return text.empty() ? "" : fmt::format("<dt>{}</dt><dd>{}</dd>\n", title, text);
}

std::string group_article(const Group& group, const Campaign& campaign) {
  const Finding& finding = group.finding;
  const Observation& observation = finding.observation;
  const std::string_view standing = group.accepted ? "Accepted" : group.seen_before ? "Known" : "New";
  return fmt::format(
      R"(<article><h3><span class="{}">{}: {}</span> <span class="dim">by {} &middot; {} &middot; after {}{}</span></h3>
<pre>{}</pre><dl>{}{}{}{}</dl></article>
)",
      group.accepted ? "dim" : "bad", standing, name_of(finding.symptom().fault), escape_xml(finding.symptom().culprit),
      counted(observation.nodes, "node"), duration_text(group.seconds),
      finding.reproduced ? "" : " &middot; not seen to fail again", escape_xml(observation.statements),
      detail_row("Witness", {observation.witness}), detail_row("Answers", observation.notes),
      detail_row("Fail alike", group.related),
      detail_row("Run it again", {rerun_command(group, campaign, finding_path(group))}));
}

std::string headline(const Report& report) {
  if (report.findings() > 0) {
    return fmt::format(R"(<h1 class="bad">{}, {} new</h1>)", counted(report.findings(), "finding"),
                       with_commas(report.new_findings()));
  }
  if (!report.problems.empty()) return R"(<h1 class="bad">The campaign is not whole</h1>)";
  if (report.counts.checked() == 0) return R"(<h1 class="dim">Nothing was checked</h1>)";
  return fmt::format(R"(<h1 class="good">No finding{}</h1>)", report.finished ? "" : " so far");
}

std::string overview(const Report& report) {
  const Campaign& campaign = report.campaign;
  const Counts& counts = report.counts;
  std::string text = fmt::format("{} &middot; seed {}", escape_xml(campaign.subject), campaign.seed);
  if (campaign.shard.count > 1)
    text += fmt::format(" &middot; shard {}/{}", campaign.shard.index, campaign.shard.count);
  text += fmt::format(" &middot; {} in {} &middot; {} failed &middot; {} unknown{}", counted(counts.cases(), "case"),
                      duration_text(report.seconds), with_commas(counts.failures()), with_commas(counts.unknown()),
                      report.finished ? "" : " &middot; <b>unfinished</b>");
  text = R"(<p class="dim">)" + text + "</p>\n";
  for (const std::string& problem : report.problems) text += R"(<p class="bad">)" + escape_xml(problem) + "</p>\n";
  return text;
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
         bars_figure("Emptiness claims and Z3", counts.smt) + bars_figure("Tallying", counts.tally) +
         bars_figure("Programs", counts.programs) + bars_figure("Generators", counts.origins) +
         bars_figure("Cases with each construct", counts.constructs) + "</div>\n";
}

std::string shortfall_article(std::string_view title, const Finding* finding) {
  if (finding == nullptr) return {};
  return fmt::format("<article><h3>{}</h3><pre>{}</pre></article>\n", title, escape_xml(finding->observation.query));
}

}  // namespace

std::string render_page(const Report& report) {
  std::string body = headline(report) + overview(report);
  if (!report.groups.empty()) body += "<h2>Findings</h2>\n";
  for (const Group& group : report.groups) body += group_article(group, report.campaign);
  body += plots_over_time(report) + plots_of_counts(report.counts);
  const std::string shortfalls =
      shortfall_article("The smallest solvable problem that tallying missed", report.smallest(Fault::Missed)) +
      shortfall_article("The smallest well-typed program that was rejected", report.smallest(Fault::Rejected));
  if (!shortfalls.empty()) body += "<h2>Limits of the algorithms</h2>\n" + shortfalls;

  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>rowfuzz: {}</title>
<style>{}</style></head>
<body><main>
{}</main></body></html>
)",
                     counted(report.findings(), "finding"), kStyle, body);
}

}  // namespace roworacle::fuzz
