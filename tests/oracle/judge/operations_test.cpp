#include <gtest/gtest.h>

#include <string_view>

#include "reference/syntax/printer.h"
#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

Judged judge_claimed_result(std::string_view text, std::string_view result, bool empty_is_undefined = false) {
  return judge_script(read_query(text), [&](const Query& query) {
    return Claim{.answer = result == "undefined" ? Answer(Failure::Undefined) : read_term(result, query),
                 .empty_is_undefined = empty_is_undefined};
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
           {"remove((1, 2) | (3, 4, 5), 0)", "(4, 5) | (2,)"},
           {"simplify(row{-a, b: 1} | row{-a, b: 2})", "row{-a, b: 1..2}"},
           {"simplify(1 | absent)", "1?"},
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
           {"fetch((1, 2) | (1, 3), 1)", "2", Mistake::Unsound, "3"},
           {"insert((1,), 0, 2)", "(2, 1) | (1, 2)", Mistake::Incomplete, "(1, 2)"},
           {"remove('x & (1, 2), 0)", "'x & (2,)", Mistake::Unsound, "(2,)"},
           {"head(cons(1..2, []) \\ list(1))", "1..2", Mistake::Incomplete, "1"},
           {"tail(nonempty_list(1, []))", "nonempty_list(1, [])", Mistake::Unsound, "[]"},
           {"put({a: 1}, a, 2)", "{a: 1..2}", Mistake::Incomplete, "{a = 1}"},
           {"lookup({a: 1, [atom]: 2}, atom)", "2", Mistake::Unsound, "1"},
           {"simplify(1 | 3)", "1..3", Mistake::Incomplete, "2"},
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
  EXPECT_EQ(judge_claimed_result("simplify(row{-a, b: 1})", "{b: 1}").mistake(), Mistake::BadEvidence);
  EXPECT_EQ(judge_claimed_result("simplify(1)", "undefined").mistake(), Mistake::Incomplete);
  EXPECT_EQ(judge_claimed_result("subst('x, 'x := 1)", "undefined").mistake(), Mistake::Incomplete);
}

TEST(JudgeOfOperations, HoldsAnImplementationToItsConventionOnEmptyResults) {
  struct Claimed {
    std::string_view query;
    std::string_view result;
    Mistake mistake;
    std::string_view right;
  };
  for (const Claimed& claimed : {
           Claimed{"fetch((1, none), 0)", "undefined", Mistake::None, "undefined"},
           {"fetch((1, none), 0)", "none", Mistake::Unsound, "undefined"},
           {"put({}, a, 1 & 2)", "{a: 1}", Mistake::Unsound, "undefined"},
           {"domain(none -> 1)", "undefined", Mistake::None, "undefined"},
           {"fetch((), 0)", "undefined", Mistake::None, "undefined"},
           {"fetch((1,), 0)", "1", Mistake::None, "1"},
           {"fetch((1,), 0)", "none", Mistake::Unsound, "1"},
           {"fetch((1,), 0)", "undefined", Mistake::Incomplete, "1"},
           {"simplify(1 & 2)", "none", Mistake::None, "none"},
           {"subst('x, 'x := none)", "undefined", Mistake::Incomplete, "none"},
       }) {
    const Judged verdict = judge_claimed_result(claimed.query, claimed.result, true);
    EXPECT_EQ(verdict.status, claimed.mistake == Mistake::None ? Status::Ok : Status::Disagreement) << claimed.query;
    EXPECT_EQ(verdict.mistake(), claimed.mistake) << claimed.query;
    EXPECT_EQ(print(verdict.answer.value()), claimed.right) << claimed.query;
  }
  EXPECT_EQ(judge_claimed_result("fetch((1, none), 0)", "undefined").mistake(), Mistake::Incomplete);
  EXPECT_EQ(judge_claimed_result("fetch((1, none), 0) expect none", "undefined", true).status, Status::Ok);
  EXPECT_EQ(judge_claimed_result("fetch((1, none), 0) expect 1", "undefined", true).status, Status::Unexpected);
  EXPECT_EQ(judge_claimed_result("fetch((), 0) expect none", "undefined", true).status, Status::Unexpected);
}

TEST(JudgeOfOperations, LetsTheReferenceAnswerAlone) {
  EXPECT_EQ(judge_by_reference("select({a: 1} | {a: 2, b: 3}, a) expect 1..2").status, Status::Ok);
  EXPECT_EQ(judge_by_reference("select({a: 1} | {a: 2, b: 3}, a) expect 1").status, Status::Unexpected);
  EXPECT_EQ(judge_by_reference("delete(int, a) expect undefined").status, Status::Ok);
  EXPECT_EQ(print(judge_by_reference("simplify(1 | 1 & 2)").answer.value()), "1 | 1 & 2");
}

TEST(JudgeOfOperations, DoesNotPassWhatItCouldNotCheck) {
  const auto claim_bool = [](const Query& query) { return Claim{query.terms->boolean()}; };
  const Judged verdict = judge_script(read_query("select({a: bool}, a)"), claim_bool, nullptr, {.reference_steps = 10});
  EXPECT_EQ(verdict.status, Status::Unknown);
  EXPECT_TRUE(verdict.answer);
}

}  // namespace
}  // namespace roworacle
