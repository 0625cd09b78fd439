// The literal engine as one more opinion on a panel.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

// The reference is on the panel and can do nothing, so all that is learnt is the literal engine's.
constexpr Panel kBesideAStarvedReference{.smt = false, .reference_steps = 0, .literal = kLiteralOnSmallCases};

Judged judge_claim(std::string_view query, bool holds, const Panel& panel = kBesideAStarvedReference) {
  return judge_script(read_query(query), [&](const Query&) { return Claim{holds}; }, nullptr, panel);
}

bool literal_testified(const Verdict& verdict) {
  return std::ranges::count(verdict.testimonies, kLiteralEngine, &Testimony::engine) > 0;
}

TEST(LiteralOpinion, RefutesAWrongAnswerOfEitherSign) {
  EXPECT_EQ(judge_claim("{a: int?} <= {a: int}", true).mistake(), Mistake::Unsound);
  EXPECT_EQ(judge_claim("{a: int} <= {a: int?}", false).mistake(), Mistake::Incomplete);
}

TEST(LiteralOpinion, IsNotRefutedByAWitnessBeyondItsBound) {
  for (const char* query : {"empty {a: {}}", "none -> any <= (int -> int) | (atom -> atom)"}) {
    const Judged judged = judge_claim(query, false, {.smt = false, .literal = kLiteralOnSmallCases});
    EXPECT_EQ(judged.status, Status::Ok) << query;
    EXPECT_TRUE(literal_testified(judged)) << query;
  }
}

TEST(LiteralOpinion, IsNotAskedAboutALargeCase) {
  EXPECT_FALSE(literal_testified(judge_claim("{a: 1, b: 2, c: 3, d: 4} <= {..}", true)));
}

TEST(LiteralOpinion, LeavesAnImplementationAloneThatHasNoOtherChecker) {
  const Judged judged =
      judge_claim("1 <= 2", true, {.reference = false, .smt = false, .literal = kLiteralOnSmallCases});
  EXPECT_FALSE(literal_testified(judged));
}

}  // namespace
}  // namespace roworacle
