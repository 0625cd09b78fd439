#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <string_view>

#include "reference/syntax/printer.h"
#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

constexpr std::string_view kSolvable = "solvable 1 <= 'x, 'x <= int";
constexpr std::string_view kUnsolvable = "solvable int <= 'x, 'x <= bool";
// The reference tries no recursive term that the problem does not write.
constexpr std::string_view kRecursive = "solvable 'x == () | (int, 'x)";
// It has a solution, and the optimized engine gives up on it.
constexpr std::string_view kCycle =
    "solvable {a: any?, ..r} == {b: 1, c: 1, ..} | {b: 2, c: 2, ..},"
    "{b: any?, ..s} == {a: 1, c: 1, ..} | {a: 2, c: 2, ..},"
    "{c: any?, ..t} == {a: 1, b: 1, ..} | {a: 2, b: 2, ..},"
    "{a: any?, ..r} & {b: any?, ..s} & {c: any?, ..t} <= {a: 1, b: 1, c: 1, ..} | {a: 2, b: 2, c: 2, ..}";

Judged judge_boolean(std::string_view text, bool answer, std::optional<bool> complete = std::nullopt) {
  return judge_script(read_query(text), [&](const Query&) { return Claim{.answer = answer, .complete = complete}; });
}

Judged judge_binding(std::string_view text, std::string_view term) {
  return judge_script(read_query(text), [&](const Query& query) {
    return Claim{.answer = true, .solution = Substitution{{{Sort::Type, "x"}, read_term(term, query)}}};
  });
}

TEST(JudgeOfSolvable, ChecksTheSolutionThatComesWithTrue) {
  const Judged right = judge_binding(kSolvable, "0..5");
  EXPECT_EQ(right.status, Status::Ok);
  EXPECT_EQ(right.evidence, Evidence::Exhaustive);
  EXPECT_EQ(print(right.solution.value()), "{'x := 0..5}");

  const Judged wrong = judge_binding(kSolvable, "2");
  EXPECT_EQ(wrong.mistake(), Mistake::Unsound);
  EXPECT_EQ(print(*wrong.witness), "1");
  EXPECT_EQ(print(wrong.answer.value()), "true");
}

TEST(JudgeOfSolvable, HoldsTheOptimizedEngineToFreshNames) {
  const Judged verdict = judge_script(read_query(kSolvable), [](const Query& query) {
    Budget budget;
    Claim claim = make_optimized_implementation()->answer(query, budget);
    claim.solution = Substitution{{{Sort::Type, "x"}, read_term("1 | 'x & int", query)}};
    return claim;
  });
  EXPECT_EQ(verdict.mistake(), Mistake::BadEvidence);
}

TEST(JudgeOfSolvable, RefutesASolutionThatIsNotContractive) {
  const Judged verdict = judge_script(read_query(kSolvable), [](const Query& query) {
    const Term knot = query.terms->declare_recursion();
    Terms::define_recursion(knot, knot);
    return Claim{.answer = true, .solution = Substitution{{{Sort::Type, "x"}, knot}}};
  });
  EXPECT_EQ(verdict.mistake(), Mistake::BadEvidence);
}

TEST(JudgeOfSolvable, FindsASolutionForABareTrue) {
  for (const std::string_view text : {kSolvable, kRecursive}) {
    const Judged verdict = judge_boolean(text, true);
    EXPECT_EQ(verdict.status, Status::Ok) << text;
    EXPECT_TRUE(verdict.solution) << text;
  }
  const Judged wrong = judge_boolean(kUnsolvable, true);
  EXPECT_EQ(wrong.mistake(), Mistake::Unsound);
  EXPECT_EQ(print(wrong.answer.value()), "false");
  EXPECT_EQ(judge_boolean(kCycle, true).status, Status::Unknown);
}

TEST(JudgeOfSolvable, ChallengesFalse) {
  for (const std::string_view text : {kSolvable, kRecursive}) {
    const Judged wrong = judge_boolean(text, false);
    EXPECT_EQ(wrong.mistake(), Mistake::Incomplete) << text;
    EXPECT_EQ(print(wrong.answer.value()), "true") << text;
    EXPECT_TRUE(wrong.solution) << text;
  }
  const Judged right = judge_boolean(kUnsolvable, false);
  EXPECT_EQ(right.status, Status::Ok);
  EXPECT_TRUE(right.complete);
  EXPECT_EQ(judge_boolean(kUnsolvable, false, false).status, Status::Unknown);
  EXPECT_EQ(judge_boolean(kCycle, false).status, Status::Unknown);
}

TEST(JudgeOfSolvable, TakesAPlantedSolutionOnceItIsConfirmed) {
  const auto judge_planted = [](std::string_view term) {
    const QueryStatement statement = read_query(kRecursive);
    const Substitution planted{{{Sort::Type, "x"}, read_term(term, statement.query)}};
    return judge_script(statement, [](const Query&) { return Claim{.answer = false, .complete = true}; }, &planted);
  };
  EXPECT_EQ(judge_planted("mu X. () | (int, X)").mistake(), Mistake::Incomplete);
  EXPECT_EQ(judge_planted("int").mistake(), Mistake::None);
}

TEST(JudgeOfSolvable, RefutesAList) {
  EXPECT_EQ(judge_script(read_query(kSolvable), [](const Query&) { return Claim{Solutions(1)}; }).mistake(),
            Mistake::BadEvidence);
}

TEST(JudgeOfSolvable, LetsTheReferenceSettleItByASolution) {
  EXPECT_EQ(judge_by_reference("solvable 1 <= 'x expect true").status, Status::Ok);
  EXPECT_EQ(judge_by_reference("solvable 1 <= 'x expect false").status, Status::Unexpected);
  EXPECT_EQ(judge_by_reference(kUnsolvable).status, Status::Unknown);
}

}  // namespace
}  // namespace roworacle
