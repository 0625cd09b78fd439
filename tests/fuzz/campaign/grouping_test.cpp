#include "fuzz/campaign/triage/grouping.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <vector>

#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

Finding failure_on(const std::string& text, Fault fault = Fault::Disagreement) {
  return {.observation = observe(read_query(text).query, CaseResult{.symptom = Symptom{fault}}), .reproduced = true};
}

std::vector<std::string> leaders(const std::vector<Finding>& findings, const GroupingOptions& options = {}) {
  std::vector<std::string> queries;
  for (const Group& group : group_findings(findings, {}, options)) queries.push_back(group.finding.observation.query);
  return queries;
}

TEST(Grouping, AFailureWithMoreTraitsJoinsTheSimplerOneInAnyOrder) {
  std::vector findings = {failure_on("select({a: any}, a)"), failure_on("empty {a: any?}"), failure_on("empty {}"),
                          failure_on("empty any -> any")};
  EXPECT_THAT(leaders(findings), testing::ElementsAre("empty {}", "empty any -> any"));
  std::ranges::reverse(findings);
  EXPECT_THAT(leaders(findings), testing::ElementsAre("empty {}", "empty any -> any"));
}

TEST(Grouping, SortsOfFailureStayApart) {
  EXPECT_EQ(leaders({failure_on("empty {}"), failure_on("empty {}", Fault::Crash)}, {.most_groups = 1}).size(), 2U);
}

TEST(Grouping, ASurplusJoinsWhatItIsLikeAndStaysVisible) {
  const std::vector findings = {failure_on("empty {..}"), failure_on("empty {a: any?}"),
                                failure_on("empty any -> any")};
  EXPECT_EQ(leaders(findings).size(), 3U);
  const std::vector<Group> groups = group_findings(findings, {}, {.most_groups = 1});
  ASSERT_EQ(groups.size(), 2U);
  EXPECT_THAT(groups[0].related, testing::ElementsAre("empty {a: any?}"));
  EXPECT_TRUE(any_covers(groups[0].causes, findings[1].cause()));
}

TEST(Grouping, TheAllowanceGoesToWhatIsLeastAlike) {
  const std::vector findings = {failure_on("empty {..}"), failure_on("empty {a: any?}"),
                                failure_on("domain(1 -> 2 -> 3)"), failure_on("subst(1 | 2 | 3 | 4, 'a := none)")};
  EXPECT_THAT(leaders(findings, {.most_groups = 2}), testing::ElementsAre("empty {..}", "domain(1 -> 2 -> 3)"));
}

TEST(Grouping, WhatAnEarlierCampaignFoundIsKnownAndComesLast) {
  const std::vector<Group> groups =
      group_findings({failure_on("empty {a: int}"), failure_on("empty (any -> any) -> any")}, {},
                     {.earlier = {failure_on("empty {}").cause()}});
  ASSERT_EQ(groups.size(), 2U);
  EXPECT_FALSE(groups[0].is_known());
  EXPECT_EQ(groups[1].finding.observation.query, "empty {a: int}");
  EXPECT_TRUE(groups[1].is_known());
  EXPECT_FALSE(groups[1].accepted);
}

}  // namespace
}  // namespace roworacle::fuzz
