// junit.xml: a test case for the campaign as a whole, one for each group of failures, and one for each query of a
// suite that was not checked.
#include <fmt/core.h>

#include <array>
#include <cstddef>
#include <string>

#include "fuzz/reports/finding_file.h"
#include "fuzz/reports/report.h"
#include "oracle/output/junit.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {

namespace {

using Outcome = JUnitCase::Outcome;

JUnitCase whole_campaign(const Report& report) {
  JUnitCase whole{.name = "campaign", .seconds = report.seconds};
  if (const auto lack = report.lack_of_evidence()) {
    whole.outcome = Outcome::Error;
    whole.message = *lack;
  } else if (!report.finished) {
    whole.outcome = Outcome::Skipped;
  }
  if (!report.finished) {
    whole.message += fmt::format("{}unfinished: it was interrupted after {}", whole.message.empty() ? "" : "; ",
                                 counted(report.counts.cases(), "case"));
  }
  return whole;
}

}  // namespace

std::string render_junit(const Report& report) {
  constexpr std::size_t kLongestMessage = 200;
  JUnitSuite suite{"rowfuzz." + report.campaign.subject, {whole_campaign(report)}};
  // A server may collect the files of all shards.
  if (const Shard shard = report.campaign.shard; shard.count > 1) suite.name += fmt::format(" shard {}", shard.index);
  for (const std::string& problem : report.problems) suite.cases.push_back({problem, Outcome::Error, problem});
  for (const Group& group : report.groups) {
    const std::string message =
        fmt::format("{} {}: {}", group.is_known() ? "known" : "new", name_of(group.finding.symptom().fault),
                    one_line(group.finding.observation.query, kLongestMessage));
    suite.cases.push_back({finding_path(group), group.is_accepted() ? Outcome::Skipped : Outcome::Failure, message,
                           render_finding(group, report.campaign, finding_path(group))});
  }
  for (const UncheckedQuery& query : report.unchecked) {
    suite.cases.push_back(
        {query.place, Outcome::Skipped, one_line(query.outcome + ": " + query.reason, kLongestMessage)});
  }
  return to_junit("rowfuzz", std::array{suite});
}

}  // namespace roworacle::fuzz
