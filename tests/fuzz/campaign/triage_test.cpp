// What is spent on the failures of somebody else's checker, and what its time-outs are shrunk to.
#include <gmock/gmock.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "fuzz/campaign/triage/descent.h"
#include "fuzz/campaign/triage/quota.h"
#include "fuzz/isolation/process.h"
#include "reference/syntax/reader.h"
#include "tests/fuzz/campaign/fixture.h"

namespace roworacle::fuzz {
namespace {

using testing::HasSubstr;
using testing::Not;
using TriageTest = CampaignTest;

Subject external(const Sabotage& sabotage) { return external_subject(sabotaged(sabotage).make, "saboteur"); }

// Each of them ends in a new form, or else in the first one's.
int taken_of_many(Quota& quota, QueryKind kind, bool has_new_forms) {
  int taken = 0;
  for (; taken < 1000 && quota.take(kind); ++taken) {
    has_new_forms || taken == 0 ? quota.note_new_form(false) : quota.note_repeated_form();
  }
  return taken;
}

TEST(Quota, AMildSortStopsEarlierUnlessAFileAcceptsFailures) {
  const auto taken = [](Fault fault, bool is_thorough, bool has_new_forms) {
    Quota quota(fault, {0, 1000}, is_thorough);
    return taken_of_many(quota, QueryKind::Relation, has_new_forms);
  };
  EXPECT_EQ(taken(Fault::Incomplete, false, true), 10);
  EXPECT_EQ(taken(Fault::Incomplete, false, false), 25);
  EXPECT_EQ(taken(Fault::Unsound, false, true), 32);
  EXPECT_EQ(taken(Fault::Unsound, false, false), 250);
  EXPECT_EQ(taken(Fault::Incomplete, true, true), 32);
  EXPECT_EQ(taken(Fault::Incomplete, true, false), 1000);
}

TEST(Quota, AFloodOnOneKindOfQueryLeavesRoomForAnother) {
  for (const Fault fault : {Fault::Unsound, Fault::Incomplete}) {
    for (const CaseRange block : {CaseRange{0, 1000}, CaseRange{1'000'000, 1'001'000}}) {
      Quota quota(fault, block, false);
      taken_of_many(quota, QueryKind::Relation, true);
      EXPECT_FALSE(quota.take(QueryKind::Relation));
      EXPECT_TRUE(quota.take(QueryKind::Disjoint));
    }
  }
}

TEST_F(TriageTest, AFloodOfIncompleteAnswersIsCountedAndMostlyNotShrunk) {
  const Subject timid = external([](const Query&, Claim& claim) { claim = {.answer = false}; });
  Campaign campaign = short_campaign(2000);
  campaign.block_size = 2000;
  campaign.scope.subtyping_only = true;
  const Report report = run("out", Plan(campaign), timid);
  EXPECT_GT(report.counts.verdicts["incomplete"], 2000U / 4);
  EXPECT_GT(report.findings(), 0U);
  // Ten forms, each with its repeats. A grave sort would go on to a quarter of the block.
  EXPECT_LE(report.counts.forms.total(), 10U * 25);
}

TEST_F(TriageTest, AStatelessSubjectIsAskedLessForTheSameFindings) {
  const auto asked = make_shared_between_processes<std::atomic<int>>();
  Subject subject = external([&](const Query& query, Claim& claim) {
    ++*asked;
    always_answering(true, Feature::Arrows)(query, claim);
  });
  run("stateful", Plan(short_campaign(200)), subject);
  const int without_memory = asked->exchange(0);
  subject.is_stateless = true;
  run("stateless", Plan(short_campaign(200)), subject);
  EXPECT_LT(asked->load(), without_memory * 2 / 3);
  EXPECT_THAT(findings_in("stateless"), Not(testing::IsEmpty()));
  EXPECT_EQ(findings_in("stateless"), findings_in("stateful"));

  subject.baseline = {make_optimized_implementation};
  EXPECT_FALSE(subject.answers_repeat());
}

TEST_F(TriageTest, AShrunkTimeOutQuotesWhatTheReferenceSaysOfItsOwnQuery) {
  const Subject stuck = external([](const Query& query, Claim&) {
    if (features_of(query).has(Feature::TypeVariables)) throw ImplementationFailure(Fault::Timeout, "late");
  });
  int quoted = 0;
  for (const std::uint64_t seed : {1, 2, 3, 4}) {
    const Campaign tallies{.seed = seed, .cases = 10, .scope = {.queries = {QueryKind::Tally}}, .smt_share = 0};
    const std::string name = std::to_string(seed);
    for (const Group& group : run(name, Plan(tallies), stuck).groups) {
      const Observation& found = group.finding.observation;
      const Suite alone = read_suite(write(name + ".row", found.query));
      const Report again = run(name + "-again", Plan({}, alone), stuck);
      for (const std::string& note : found.notes) {
        if (!note.starts_with("reference:")) continue;
        ++quoted;
        EXPECT_THAT(again.groups.at(0).finding.observation.notes, testing::Contains(note));
      }
    }
  }
  EXPECT_GT(quoted, 0);
}

TEST(LateStops, KeepAnIdleConstraintOnlyWhereTheTimeOutNeedsIt) {
  const auto stops_if = [](const std::function<bool(const Query&)>& is_late) {
    const Scenario scenario{{}, {{read_query("solvable {a: 'a} <= {a: int}, atom <= float").query}}};
    const ScenarioFails fails = [&](const Scenario& other) { return is_late(other.test.item.query); };
    std::vector<std::string> stops;
    Deadline deadline;
    with_harness(Plan({.smt_share = 0}), {}, {}, deadline,
                 [&](const Harness& harness) { stops = late_stops(harness, scenario, fails, Seconds(1), deadline); });
    return stops;
  };
  const auto has_two = [](const Query& query) { return problem_of(query)->constraints.size() == 2; };
  const auto has = [](const Query& query, const char* text) {
    return on_one_line(query).find(text) != std::string::npos;
  };

  // The second constraint is needed only until the first has got plainer.
  const std::vector<std::string> stops = stops_if([&](const Query& query) {
    return problem_of(query) != nullptr && has(query, "{a: 'a} <=") && (has_two(query) || !has(query, "<= {"));
  });
  EXPECT_THAT(stops, testing::Each(Not(HasSubstr("none <= "))));
  EXPECT_THAT(stops.back(), Not(HasSubstr(",")));

  EXPECT_THAT(stops_if([&](const Query& query) { return problem_of(query) != nullptr && has_two(query); }).back(),
              HasSubstr("none <= none, none <= none"));
}

}  // namespace
}  // namespace roworacle::fuzz
