#include <gtest/gtest.h>

#include <string_view>

#include "reference/syntax/printer.h"
#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

Judged judge_claimed_result(std::string_view text, std::string_view result) {
  return judge_script(read_query(text), [&](const Query& query) {
    return result == "undefined" ? Claim{Failure::Undefined} : Claim{read_term(result, query)};
  });
}

TEST(JudgeOfOperations, ConfirmsAnyFormOfTheRightResult) {
  for (const auto& [text, result] : {
           std::pair{"select({a: int | bool, ..} \\ {a: int, ..}, a)", "(int | bool) \\ int"},
           {"delete({a: int, ..r}, a)", "{a: absent, ..r} | none"},
           {"extend({b: 1}, a, bool)", "{a: true, b: 1} | {a: false, b: 1}"},
           {"domain((int -> 1) & (bool -> 2))", "bool | int"},
           {"apply((int -> 1) & (bool -> 2), 3)", "1"},
           {"subst(row{-a, b: ^f}, ^f := absent)", "row{-a}"},
       }) {
    const Judged verdict = judge_claimed_result(text, result);
    EXPECT_EQ(verdict.status, Status::Ok) << text << ": " << verdict.explanation;
    EXPECT_EQ(verdict.evidence, Evidence::Exhaustive) << text;
    EXPECT_GT(verdict.emptiness_claims.confirmed_by_smt, 0U) << text;
  }
  EXPECT_EQ(judge_claimed_result("select({a: int?}, a)", "undefined").evidence, Evidence::Witness);
}

TEST(JudgeOfOperations, RefutesAResultThatIsNotContractive) {
  const Judged verdict = judge_script(read_query("select({a: int}, a)"), [](const Query& query) {
    const Term knot = query.terms->declare_recursion();
    Terms::define_recursion(knot, query.terms->union_of({knot, query.terms->integers()}));
    return Claim{knot};
  });
  EXPECT_EQ(verdict.status, Status::Disagreement);
  EXPECT_EQ(verdict.mistake(), Mistake::BadEvidence);
  EXPECT_EQ(print(*verdict.answer), "int");
}

TEST(JudgeOfOperations, ShowsTheElementThatIsMissingOrExtra) {
  struct Wrong {
    std::string_view query;
    std::string_view result;
    Mistake mistake;
    std::string_view element;
  };
  for (const Wrong& wrong : {
           Wrong{"select({a: 1..2}, a)", "1", Mistake::Unsound, "2"},
           {"select({a: 1..2} \\ {a: 2}, a)", "1..2", Mistake::Incomplete, "2"},
           {"select({a: 1..2}, a)", "2..3", Mistake::Unsound, "1"},
           {"select({a: 1?}, a)", "1", Mistake::Unsound, "{}"},
           {"delete({a: 1, b: 1..2}, a)", "{b: 1}", Mistake::Unsound, "{b = 2}"},
           {"delete({a: 1, b: 1..2} \\ {a: 1, b: 2}, a)", "{b: 1..2}", Mistake::Incomplete, "{b = 2}"},
           {"delete('x & {a: 1}, a)", "'x & {}", Mistake::Unsound, "{}"},
           {"delete({a: 1, ..r}, a)", "{a: absent, ..}", Mistake::Incomplete, "{}"},
           {"domain(1 -> 1)", "1..2", Mistake::Unsound, "2"},
           {"domain(1..2 -> 1)", "1", Mistake::Incomplete, "2"},
           {"apply((1 -> 1) & (2 -> 2), 1..2)", "1", Mistake::Unsound, "2"},
           {"apply(1 -> 1, none)", "1", Mistake::Incomplete, "1"},
           {"subst('a | 'b, 'a := 1, 'b := 2)", "1", Mistake::Unsound, "2"},
       }) {
    const Judged verdict = judge_claimed_result(wrong.query, wrong.result);
    ASSERT_EQ(verdict.status, Status::Disagreement) << wrong.query;
    EXPECT_EQ(verdict.mistake(), wrong.mistake) << wrong.query;
    EXPECT_EQ(print(*verdict.witness), wrong.element) << wrong.query;
    // What it offers instead is right.
    EXPECT_EQ(judge_claimed_result(wrong.query, print(*verdict.answer)).status, Status::Ok) << wrong.query;
  }
}

TEST(JudgeOfOperations, RefutesAnAnswerOfTheWrongForm) {
  EXPECT_EQ(judge_claimed_result("select({a: 1}, a)", "undefined").mistake(), Mistake::Incomplete);
  EXPECT_EQ(judge_claimed_result("select({a: 1}, a)", "1?").mistake(), Mistake::BadEvidence);
  EXPECT_EQ(judge_claimed_result("subst(row{-a, b: 'x}, 'x := 1)", "row{b: 1}").mistake(), Mistake::BadEvidence);
}

TEST(JudgeOfOperations, LetsTheReferenceAnswerAlone) {
  EXPECT_EQ(judge_by_reference("select({a: 1} | {a: 2, b: 3}, a) expect 1..2").status, Status::Ok);
  EXPECT_EQ(judge_by_reference("select({a: 1} | {a: 2, b: 3}, a) expect 1").status, Status::Unexpected);
  EXPECT_EQ(judge_by_reference("delete(int, a) expect undefined").status, Status::Ok);
}

TEST(JudgeOfOperations, DoesNotPassWhatItCouldNotCheck) {
  const auto claim_bool = [](const Query& query) { return Claim{query.terms->boolean()}; };
  const Judged verdict = judge_script(read_query("select({a: bool}, a)"), claim_bool, nullptr, {.reference_steps = 10});
  EXPECT_EQ(verdict.status, Status::Unknown);
  EXPECT_TRUE(verdict.answer);
}

}  // namespace
}  // namespace roworacle
