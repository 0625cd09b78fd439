#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/judge.h"
#include "reference/syntax/reader.h"

namespace roworacle {
namespace {

using testing::ElementsAre;
using testing::SizeIs;

// The optimized engine, after it has wasted so many steps.
class Dawdler final : public Implementation {
 public:
  Dawdler(std::uint64_t wasted, std::vector<std::uint64_t>& turns) : wasted_(wasted), turns_(turns) {}
  std::string name() const override { return "dawdler"; }

  Claim answer(const Query& query, Budget& budget) override {
    turns_.push_back(budget.steps_left());
    budget.spend(wasted_);
    return make_optimized_implementation()->answer(query, budget);
  }

 private:
  std::uint64_t wasted_;
  std::vector<std::uint64_t>& turns_;
};

class JudgeInTurns : public testing::Test {
 protected:
  static constexpr std::uint64_t kVeryMany = 1'000'000'000'000;

  // Its answer must not be used: a term dies with the query.
  Verdict verdict_after(std::uint64_t wasted, std::string_view text, const Panel& panel = {}) {
    turns_.clear();
    return Judge(std::make_unique<Dawdler>(wasted, turns_)).decide(read_query(text).query, panel);
  }

  // The steps that the implementation was offered each time.
  std::vector<std::uint64_t> turns_;
};

TEST_F(JudgeInTurns, TheCheckersAnswerAfterTheFirstTurnOfAStuckEngine) {
  for (const char* text : {"list(1) <= list(int)", "empty int", "disjoint(1, 2)", "solvable 1 <= 'a"}) {
    const Verdict verdict = verdict_after(kVeryMany, text);
    EXPECT_EQ(verdict.status, Status::Ok) << text;
    EXPECT_TRUE(verdict.testimonies.front().out_of_budget) << text;
    EXPECT_THAT(turns_, ElementsAre(testing::Lt(100'000'000U))) << text;
  }
}

TEST_F(JudgeInTurns, TurnsGrowUntilTheEngineAnswers) {
  const Verdict verdict = verdict_after(kVeryMany, "int <= 1", {.reference_steps = 0, .smt_steps = 0});
  EXPECT_EQ(verdict.status, Status::Ok);
  EXPECT_FALSE(verdict.testimonies.front().out_of_budget);
  EXPECT_THAT(turns_, SizeIs(testing::Gt(2U)));
  EXPECT_EQ(std::ranges::adjacent_find(turns_, std::greater_equal<>()), turns_.end());
}

TEST_F(JudgeInTurns, AnEngineThatAnswersIsAskedOnceEvenIfNothingIsSettled) {
  EXPECT_EQ(verdict_after(0, "1 <= int", {.reference_steps = 0, .smt_steps = 0}).status, Status::Unknown);
  EXPECT_THAT(turns_, SizeIs(1));
}

TEST_F(JudgeInTurns, LimitedStepsAreGivenAtOnce) {
  const Verdict verdict = verdict_after(kVeryMany, "1 <= int", {.implementation_steps = kVeryMany - 1});
  EXPECT_TRUE(verdict.testimonies.front().out_of_budget);
  EXPECT_THAT(turns_, ElementsAre(kVeryMany - 1));
}

TEST_F(JudgeInTurns, AnEngineIsNotInterruptedWhereItsAnswerIsTheBetter) {
  for (const char* text : {"simplify(1 | int)", "tally 1 <= 'a"}) {
    EXPECT_FALSE(verdict_after(kVeryMany, text).testimonies.front().out_of_budget) << text;
    EXPECT_THAT(turns_, SizeIs(1)) << text;
  }
}

}  // namespace
}  // namespace roworacle
