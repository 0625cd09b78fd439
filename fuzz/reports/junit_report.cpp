// junit.xml: a test case for the campaign as a whole, and one for each group of failures.
#include <fmt/core.h>

#include <array>
#include <cstddef>
#include <string>

#include "fuzz/reports/finding_file.h"
#include "fuzz/reports/report.h"
#include "oracle/output/junit.h"
#include "oracle/output/text.h"

namespace roworacle::fuzz {

std::string render_junit(const Report& report) {
  using Outcome = JUnitCase::Outcome;
  constexpr std::size_t kLongestMessage = 200;
  JUnitSuite suite{"rowfuzz." + report.campaign.subject};

  JUnitCase whole{.name = "campaign", .seconds = report.seconds};
  if (report.counts.checked() == 0) {
    whole.outcome = Outcome::Skipped;
    whole.message = "no case was checked";
  }
  suite.cases.push_back(whole);
  for (const std::string& problem : report.problems) suite.cases.push_back({problem, Outcome::Error, problem});
  for (const Group& group : report.groups) {
    const std::string message =
        fmt::format("{} {}: {}", group.is_known() ? "known" : "new", name_of(group.finding.symptom().fault),
                    one_line(group.finding.observation.query, kLongestMessage));
    suite.cases.push_back({finding_path(group), group.accepted ? Outcome::Skipped : Outcome::Failure, message,
                           render_finding(group, report.campaign, finding_path(group))});
  }
  return to_junit("rowfuzz", std::array{suite});
}

}  // namespace roworacle::fuzz
