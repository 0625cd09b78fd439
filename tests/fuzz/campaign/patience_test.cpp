#include "fuzz/campaign/running/patience.h"

#include <gtest/gtest.h>

#include <optional>

#include "reference/syntax/reader.h"
#include "tests/fuzz/campaign/fixture.h"

namespace roworacle::fuzz {
namespace {

std::optional<Seconds> time_for_a_reply(const Patience& patience, int missed_in_a_row) {
  TestCase test;
  patience.hurry(test, Seconds(5), missed_in_a_row);
  EXPECT_EQ(test.may_be_late, test.patience.has_value());
  return test.patience;
}

TEST(Patience, OnlyACampaignThatTimeLimitsRationsIt) {
  const Patience patience;
  patience.spend(Seconds(1000));
  EXPECT_EQ(time_for_a_reply(patience, 0), std::nullopt);
}

TEST(Patience, OnceItIsUsedUpRepliesAreHurriedUntilTooManyMissThat) {
  const Patience patience;
  patience.ration(Seconds(40));
  EXPECT_EQ(time_for_a_reply(patience, 0), std::nullopt);
  EXPECT_EQ(patience.for_a_reduction(), Seconds(10));
  patience.spend(Seconds(1000));
  EXPECT_EQ(time_for_a_reply(patience, 0), Seconds(0.05));
  EXPECT_EQ(time_for_a_reply(patience, 2), Seconds(0.2));
  EXPECT_EQ(time_for_a_reply(patience, 7), std::nullopt);
}

TEST(Patience, AHurriedCaseThatTheBaselineAnswersGetsItsFullTime) {
  const Subject stuck = sabotaged([](const Query&, Claim&) { throw ImplementationFailure(Fault::Timeout, "late"); });
  Subject subject = external_subject(stuck.make, "stuck");
  const TestCase hurried{.item = {read_query("int <= any").query}, .patience = Seconds(60), .may_be_late = true};
  Judge judge;
  Beacon beacon{};
  const auto symptom = [&] { return Executor(judge, subject, beacon).execute(hurried).symptom; };

  EXPECT_EQ(symptom(), std::nullopt);
  subject.baseline = {stuck.make};
  EXPECT_EQ(symptom(), std::nullopt);
  subject.baseline = {make_optimized_implementation};
  EXPECT_EQ(symptom(), Symptom{Fault::Timeout});
}

}  // namespace
}  // namespace roworacle::fuzz
