#include <fmt/core.h>

#include <algorithm>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/nightly/logged_command.h"
#include "fuzz/nightly/stage.h"
#include "oracle/output/junit.h"

namespace roworacle::fuzz {

void replay_corpus(const Night& night, Seconds time, Stage& stage) {
  // However short the night, the corpus is replayed whole.
  constexpr Seconds kLeastTime{300};
  constexpr int kSomeFail = 1;
  constexpr int kSomeUnknown = 3;
  const std::filesystem::path log = night.folder / "corpus.log";
  const std::filesystem::path junit = night.folder / "corpus.xml";
  const std::optional<int> status = run_logged(
      night, {night.programs / "roworacle", "replay", "--junit", junit, night.corpus}, log, std::max(time, kLeastTime));
  if (night.interrupted()) {
    stage.detail = "interrupted";
    return;
  }
  if (status != 0 && status != kSomeFail && status != kSomeUnknown) {
    const std::string ending = status ? fmt::format("ended with status {}", *status) : "ran out of time";
    stage.problem = fmt::format("roworacle replay {}:\n{}", ending, last_lines(log, 10));
    return;
  }

  for (const JUnitCase& test : cases_in_junit(read_file(junit))) {
    ++stage.cases;
    if (test.outcome == JUnitCase::Outcome::Failure) {
      // A query stays the same failure when it moves to another line.
      const std::string query = test.name.substr(test.name.find(": ") + 2);
      stage.findings.push_back({"corpus " + query, test.name, test.details, log.filename()});
    } else if (test.outcome != JUnitCase::Outcome::Passed) {
      ++stage.unknown;
    }
  }
  stage.detail = fmt::format("{} queries, {} unknown", with_commas(stage.cases), with_commas(stage.unknown));
  if (status == kSomeUnknown) stage.problem = "a query of the corpus is unknown, so its expectation was not checked";
  if (status == kSomeFail && stage.findings.empty()) {
    stage.findings.push_back({"corpus", "roworacle replay failed", last_lines(log, 10), log.filename()});
  }
}

}  // namespace roworacle::fuzz
