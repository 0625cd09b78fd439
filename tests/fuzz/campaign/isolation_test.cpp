// An engine that dies, or does not end, is a finding with its case, and the campaign goes on.
#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "tests/fuzz/campaign/fixture.h"

namespace roworacle::fuzz {
namespace {

class IsolationTest : public CampaignTest {
 protected:
  // Returns the text of the finding.
  std::string expect_finding(Fault fault, const std::function<void()>& mishap) {
    const Suite suite = read_suite(write("suite.row", "int <= any; int -> int <= atom; any <= int; empty none;"));
    const Report report = run("out", Plan({.smt_share = 0}, suite), sabotaged(on_meeting(Feature::Arrows, mishap)));
    EXPECT_TRUE(report.finished);
    EXPECT_EQ(report.counts.verdicts["ok"], 3U);
    EXPECT_EQ(report.counts.verdicts[name_of(fault)], 1U);
    const Finding& finding = report.groups.at(0).finding;
    EXPECT_EQ(finding.symptom(), Symptom{fault});
    EXPECT_EQ(finding.case_index, 1U);
    EXPECT_TRUE(finding.reproduced);
    EXPECT_THAT(finding.observation.query, testing::Not(testing::HasSubstr("atom")));
    EXPECT_TRUE(is_regression_test(scratch / "out/findings"));
    return only_finding_in("out");
  }
};

TEST_F(IsolationTest, Crash) {
  const std::string text = expect_finding(Fault::Crash, [] {
    std::fputs("last words\n", stderr);
    std::abort();
  });
  EXPECT_THAT(text, testing::AllOf(testing::HasSubstr("signal 6"), testing::HasSubstr("last words")));
}

TEST_F(IsolationTest, QuietExit) {
  EXPECT_THAT(expect_finding(Fault::Crash, [] { std::_Exit(0); }), testing::HasSubstr("exited with status 0"));
}

TEST_F(IsolationTest, SanitizerReport) {
  const std::string text = expect_finding(Fault::Sanitizer, [] {
    std::fputs("==1==ERROR: AddressSanitizer: heap-use-after-free\n    #0 in the_culprit\n", stderr);
    std::_Exit(1);
  });
  EXPECT_THAT(text, testing::HasSubstr("the_culprit"));
}

TEST_F(IsolationTest, Exception) {
  EXPECT_THAT(expect_finding(Fault::Error, [] { throw std::logic_error("broken invariant"); }),
              testing::HasSubstr("broken invariant"));
}

TEST_F(IsolationTest, Hang) {
  limits.case_time = Seconds(0.3);
  expect_finding(Fault::Hang, [] {
    for (volatile bool forever = true; forever;) {
    }
  });
}

TEST_F(IsolationTest, MemoryBlowUp) {
  limits.memory_bytes = std::size_t{200} << 20;
  expect_finding(Fault::Memory, [] {
    // It stops by itself, in case nothing stops it.
    static std::vector<std::string> hoard;
    while (hoard.size() < 300) hoard.emplace_back(1 << 20, 'x');
    while (true) pause();
  });
}

TEST_F(IsolationTest, Slow) {
  expect_finding(Fault::Slow, [] { throw OutOfBudget("out of steps"); });
}

TEST_F(IsolationTest, EveryGeneratedCaseIsCountedOnceAmongCrashes) {
  const Report report = run("out", Plan(short_campaign(25)), sabotaged(on_meeting(Feature::Arrows, std::abort)));
  const Report clean = run("clean", Plan(short_campaign(25)), {});
  EXPECT_EQ(report.counts.constructs, clean.counts.constructs);
  EXPECT_EQ(report.counts.verdicts["crash"], clean.counts.constructs["arrow"]);
}

TEST_F(IsolationTest, ABlockWhoseWorkerIsKilledIsRunAgain) {
  const auto has_killed = make_shared_between_processes<bool>();
  const Subject assassin = sabotaged([&](const Query&, Claim&) {
    if (std::exchange(*has_killed, true)) return;
    kill(getppid(), SIGKILL);
    pause();
  });
  const Report report = run("out", Plan(short_campaign(50)), assassin);
  EXPECT_TRUE(*has_killed);
  EXPECT_EQ(report.counts.verdicts["ok"], 50U);
}

TEST_F(IsolationTest, ASubjectThatCannotStartEndsTheCampaign) {
  const Subject absent{[]() -> std::unique_ptr<Implementation> { throw std::runtime_error("no such program"); }};
  EXPECT_THAT([&] { run("out", Plan(short_campaign(25)), absent); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("no such program")));
}

}  // namespace
}  // namespace roworacle::fuzz
