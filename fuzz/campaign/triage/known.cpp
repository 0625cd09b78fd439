#include "fuzz/campaign/triage/known.h"

#include <utility>

#include "fuzz/campaign/planning/suite.h"
#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/storage/files.h"

namespace roworacle::fuzz {

bool KnownFailures::accepts(const Finding& finding) const {
  return queries.contains(finding.original) || queries.contains(fingerprint(finding.observation.query)) ||
         any_covers(causes, finding.cause());
}

KnownFailures audit_known_failures(const Harness& harness, const std::filesystem::path& path) {
  const Suite file = read_suite(path);
  KnownFailures known{.causes = read_causes(path)};
  std::vector<EarlierQuery> history;
  for (const SuiteEntry& entry : file.entries) {
    if (entry.is_earlier_query) {
      history.push_back({entry.query, entry.starved_first});
      continue;
    }
    const Scenario scenario{std::exchange(history, {}),
                            {{.query = entry.query, .easy = true},
                             harness.plan.full_panel(),
                             std::nullopt,
                             entry.place,
                             entry.starved_first}};
    Observation observation = play_in_isolation(harness, scenario);
    if (observation.passed) {
      observation.symptom = Symptom{Fault::NowPasses};
      observation.notes.insert(observation.notes.begin(),
                               "This known failure no longer fails. Take it out of its file.");
      known.passing.push_back(raw_finding(0, scenario.test, std::move(observation)));
      known.passing.back().reproduced = true;
    } else if (observation.symptom) {
      known.queries.insert(fingerprint(observation.query));
      if (harness.plan.campaign().suite.empty()) known.causes.push_back({*observation.symptom, observation.traits});
    }
  }
  return known;
}

}  // namespace roworacle::fuzz
