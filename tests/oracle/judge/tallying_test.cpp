#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reference/tallying/search.h"
#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

using testing::HasSubstr;
// Each variable with its sign, and its term.
using Written = std::vector<std::pair<std::string_view, std::string_view>>;

Substitution read_bindings(const Written& written, const Query& query) {
  Substitution substitution;
  for (const auto& [name, term] : written) {
    const Sort sort = name[0] == '\'' ? Sort::Type : name[0] == '^' ? Sort::Field : Sort::Row;
    substitution.push_back({{sort, std::string(name.substr(sort == Sort::Row ? 2 : 1))}, read_term(term, query)});
  }
  return substitution;
}

struct TallyScript {
  std::vector<Written> solutions;
  Written planted;
  Written origins;
  // As the optimized engine has it. Nothing for another implementation.
  std::optional<bool> complete;
  // What it does with any other problem.
  enum class FollowUp : std::uint8_t { Silent, Honest, Wrong, Denying } follow_up = FollowUp::Silent;
};

Judged judge_tally_script(std::string_view text, const TallyScript& script) {
  const QueryStatement statement = read_query(text);
  const Substitution planted = read_bindings(script.planted, statement.query);
  const auto answer = [&](const Query& query) {
    if (&query == &statement.query) {
      Solutions solutions;
      for (const Written& solution : script.solutions) solutions.push_back(read_bindings(solution, query));
      return Claim{.answer = solutions, .complete = script.complete, .origins = read_bindings(script.origins, query)};
    }
    if (script.follow_up == TallyScript::FollowUp::Silent) return Claim{};
    if (script.follow_up == TallyScript::FollowUp::Wrong) return Claim{Solutions(1)};
    if (script.follow_up == TallyScript::FollowUp::Denying) return Claim{Solutions{}};
    Budget budget;
    const auto found = reference::find_small_solution(*query.terms, *query.as<Tally>(), budget).solution;
    return Claim{found ? Solutions{*found} : Solutions{}};
  };
  return judge_script(statement, answer, script.planted.empty() ? nullptr : &planted);
}

TEST(JudgeOfTallying, ConfirmsEachSolution) {
  const Judged verdict = judge_tally_script("tally {a: 'x, ..r} <= {a: int, b: 1} expect solvable",
                                            {{{{"'x", "none"}}, {{"'x", "'y & int"}, {"..r", "row{-a, b: 1}"}}}});
  EXPECT_EQ(verdict.status, Status::Ok) << verdict.explanation;
  EXPECT_EQ(verdict.evidence, Evidence::Exhaustive);
  EXPECT_EQ(verdict.emptiness_claims.confirmed_by_smt, 2U);
}

TEST(JudgeOfTallying, RefutesWhatIsNoSolution) {
  const auto fault_of = [](std::string_view text, Written solution) {
    const Judged verdict = judge_tally_script(text, {{{{"'x", "none"}}, std::move(solution)}});
    return verdict.status == Status::Disagreement ? verdict.explanation : "";
  };
  EXPECT_THAT(fault_of("tally 'x <= 1", {{"'x", "1..2"}}), HasSubstr("2 is in 1..2 and not in 1"));
  EXPECT_THAT(fault_of("tally 'x <= 'y fixed 'y", {{"'y", "any"}}), HasSubstr("fixed"));
  EXPECT_THAT(fault_of("tally {a: 'x} <= {a: int?}", {{"'x", "int?"}}), HasSubstr("another kind"));
  EXPECT_THAT(fault_of("tally {a: 'x, ..r} <= {..}", {{"..r", "row{-b}"}}), HasSubstr("another kind"));
}

TEST(JudgeOfTallying, LetsOnlyAnotherImplementationReuseAName) {
  const Written reusing{{"'x", "'x & int"}};
  const Judged theirs = judge_tally_script("tally 'x <= int", {{reusing}, {{"'x", "1"}}});
  EXPECT_EQ(theirs.status, Status::Ok) << theirs.explanation;
  EXPECT_EQ(theirs.coverage, Coverage::Covered);
  EXPECT_THAT(judge_tally_script("tally 'x <= int", {{reusing}, {}, {}, true}).explanation, HasSubstr("new variable"));
}

TEST(JudgeOfTallying, ChallengesUnsolvable) {
  const Judged right = judge_tally_script("tally int <= 'x, 'x <= bool expect unsolvable", {});
  EXPECT_EQ(right.status, Status::Ok);
  EXPECT_EQ(right.evidence, Evidence::Bounded);

  const Judged wrong = judge_tally_script("tally {a: ^f} == {a: int?}", {});
  EXPECT_EQ(wrong.status, Status::Disagreement);
  EXPECT_EQ(wrong.mistake(), Mistake::Incomplete);
}

TEST(JudgeOfTallying, RefutesNoSolutionByAnyThatIsConfirmed) {
  for (const char* problem : {"tally {a: 1, ..r} == {a: 1, b: 2}", "tally 'x == :nil | {head: int, tail: 'x}"}) {
    for (const std::optional<bool> complete : {std::optional<bool>(), std::optional(true), std::optional(false)}) {
      const Written planted =
          problem[6] == '{' ? Written{{"..r", "row{-a, b: 2}"}} : Written{{"'x", "mu X. :nil | {head: int, tail: X}"}};
      const Judged verdict = judge_tally_script(problem, {{}, complete ? planted : Written{}, {}, complete});
      EXPECT_EQ(verdict.mistake(), Mistake::Incomplete) << problem;
    }
  }
}

TEST(JudgeOfTallying, ExcusesGivingUpOnThreeRowVariables) {
  const std::string_view problem = "tally {a: any?, ..r} & {b: any?, ..s} & {c: any?, ..t} <= {}";
  const Judged excused = judge_tally_script(problem, {.complete = false});
  EXPECT_EQ(excused.status, Status::Ok);
  EXPECT_TRUE(excused.known_incompleteness);
  EXPECT_FALSE(excused.complete);
  EXPECT_EQ(std::get<Solutions>(*excused.answer).size(), 1U);
  EXPECT_EQ(judge_tally_script(problem, {}).status, Status::Disagreement);
}

TEST(JudgeOfTallying, HoldsGivingUpAgainstNoExpectation) {
  const Judged verdict = judge_tally_script("tally int <= 'x, 'x <= bool expect solvable", {.complete = false});
  EXPECT_EQ(verdict.status, Status::Unknown);
}

TEST(JudgeOfTallying, WantsThePlantedSolutionCovered) {
  using enum TallyScript::FollowUp;
  const std::string_view problem = "tally 'x <= int | 'k fixed 'k";
  const Written general{{"'x", "'y & (int | 'k)"}};
  const Written special{{"'x", "'y & int"}};
  const Written planted{{"'x", "1 | 'k"}};

  EXPECT_EQ(judge_tally_script(problem, {{general}, planted, {{"'y", "'x"}}}).coverage, Coverage::Covered);
  EXPECT_EQ(judge_tally_script(problem, {{special, general}, planted, {}, {}, Honest}).coverage, Coverage::Covered);
  EXPECT_EQ(judge_tally_script(problem, {{general}, planted}).coverage, Coverage::Covered);
  EXPECT_EQ(judge_tally_script(problem, {{general}, planted, {}, true}).coverage, Coverage::Unchecked);
  for (const auto& [follow_up, mistake] : {std::pair{Wrong, Mistake::Unsound}, {Denying, Mistake::Incomplete}}) {
    const Judged verdict = judge_tally_script(problem, {{general}, planted, {}, {}, follow_up});
    EXPECT_EQ(verdict.mistake(), mistake);
    EXPECT_TRUE(verdict.follow_up);
  }

  const Judged missed = judge_tally_script(problem, {{special}, planted, {{"'y", "'x"}}, {}, Honest});
  EXPECT_EQ(missed.coverage, Coverage::Missed);
  EXPECT_EQ(missed.mistake(), Mistake::Incomplete);
  EXPECT_FALSE(missed.follow_up);
  EXPECT_EQ(judge_tally_script(problem, {{special}, {}, {}, {}, Honest}).mistake(), Mistake::Incomplete);
}

TEST(JudgeOfTallying, FindsAMissThoughTheFollowUpGetsNoAnswer) {
  const Judged missed = judge_tally_script("tally 'a <= int", {{{{"'a", "'b & 1"}}}});
  EXPECT_EQ(missed.status, Status::Disagreement);
  EXPECT_EQ(missed.mistake(), Mistake::Incomplete);
  EXPECT_FALSE(missed.follow_up);
}

TEST(JudgeOfTallying, DoesNotConfirmUnsolvableWhereTheOptimizedEngineGivesUp) {
  const std::string_view cycle =
      "tally {a: any?, ..r} == {b: 1, c: 1, ..} | {b: 2, c: 2, ..},"
      "{b: any?, ..s} == {a: 1, c: 1, ..} | {a: 2, c: 2, ..},"
      "{c: any?, ..t} == {a: 1, b: 1, ..} | {a: 2, b: 2, ..},"
      "{a: any?, ..r} & {b: any?, ..s} & {c: any?, ..t} <= {a: 1, b: 1, c: 1, ..} | {a: 2, b: 2, c: 2, ..}";
  EXPECT_EQ(judge_tally_script(cycle, {}).status, Status::Unknown);
}

TEST(JudgeOfTallying, DoesNotBelieveThePlantedSolution) {
  const Judged verdict = judge_tally_script("tally int <= 'x, 'x <= bool", {.planted = {{"'x", "int"}}});
  EXPECT_EQ(verdict.status, Status::Ok);
  EXPECT_EQ(verdict.coverage, Coverage::Unchecked);
}

TEST(JudgeOfTallying, TakesNoSearchOfTheReferenceForACompleteAnswer) {
  EXPECT_EQ(judge_by_reference("tally 'x <= int").status, Status::Unknown);
  EXPECT_EQ(judge_by_reference("tally int <= 'x, 'x <= bool").status, Status::Unknown);
}

}  // namespace
}  // namespace roworacle
