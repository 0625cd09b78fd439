#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "reference/syntax/printer.h"
#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

Judged judge_claimed_truth(std::string_view text, bool truth, const ElementPtr& witness = nullptr,
                           const Panel& panel = {}) {
  return judge_script(read_query(text), [&](const Query&) { return Claim{truth, witness}; }, nullptr, panel);
}

Judged judge_claimed_term(std::string_view text, std::string_view result, bool empty_is_undefined = false) {
  return judge_script(read_query(text), [&](const Query& query) {
    return Claim{.answer = result == "undefined" ? Answer(Failure::Undefined) : read_term(result, query),
                 .empty_is_undefined = empty_is_undefined};
  });
}

ElementPtr witness_written(const std::string& text) {
  return read_query("member " + text + " of any").query.as<Membership>()->element;
}

// Each has one witness, and only in the bounds that are named.
struct FalseRelation {
  std::string_view query;
  std::string_view witness;
  std::string_view is_about;
};
constexpr auto kFalseRelations = std::to_array<FalseRelation>({
    {"1 <= dynamic", "1", "in the lower bound of the left side, and not in that of the right"},
    {"dynamic & 1 <= 2", "1", "in the upper bound of the left side, and not in that of the right"},
    {"dynamic >= 1", "1", "in the lower bound of the right side, and not in that of the left"},
    {"1 == 1 | dynamic & 2", "2", "in the upper bound of the right side, and not in that of the left"},
    {"1 == dynamic & 1", "1", "in the lower bound of the left side, and not in that of the right"},
    {"empty dynamic & 1", "1", "in the upper bound"},
    {"empty 1 | dynamic", "1", "in the lower bound"},
    {"disjoint(dynamic & 1, ~dynamic)", "1", "in the upper bounds of both sides"},
    {"disjoint(1?, 2?)", "absent", "in both sides"},
    {"disjoint(row{-a, b: dynamic}, row{-a, b: 1})", "{b = 1}", "in the upper bounds of both sides"},
    {"assignable(1 | dynamic, dynamic & 2)", "1",
     "in the lower bound of the left side, and not in the upper bound of the right"},
    {"assignable(1..2, 2)", "1", "in the left side only"},
    {"compatible(1..2 | dynamic, 2)", "1",
     "in the lower bound of the left side, and not in the upper bound of the right"},
});

constexpr auto kTrueRelations = std::to_array<std::string_view>({
    "dynamic & 1 <= dynamic",
    "~dynamic == dynamic",
    "empty dynamic & 1 & 2",
    "disjoint(dynamic & 1, 2)",
    "disjoint(1, 2?)",
    "assignable(dynamic, none)",
    "assignable(1, dynamic)",
    "assignable(1 -> 1, dynamic -> dynamic)",
    "compatible(dynamic & 1..2, 2)",
    "compatible(1, dynamic)",
    "compatible(1, int)",
});

TEST(JudgeOfGradualRelations, CallsAWrongTrueUnsoundAndSaysWhereTheWitnessIs) {
  for (const auto& [query, witness, is_about] : kFalseRelations) {
    SCOPED_TRACE(query);
    const Judged verdict = judge_claimed_truth(query, true);
    ASSERT_EQ(verdict.mistake(), Mistake::Unsound);
    EXPECT_EQ(print(*verdict.witness), witness);
    EXPECT_EQ(verdict.witness_is_about, is_about);
    EXPECT_THAT(verdict.explanation, testing::EndsWith(std::string(is_about)));
    const Judged right = judge_claimed_truth(query, false, verdict.witness);
    EXPECT_EQ(right.status, Status::Ok);
    EXPECT_EQ(right.testimonies.front().evidence, Evidence::Witness);
    EXPECT_EQ(right.witness_is_about, is_about);
  }
  EXPECT_EQ(judge_claimed_truth("1 <= 2", true).witness_is_about, "");
}

TEST(JudgeOfGradualRelations, CallsAWrongFalseIncomplete) {
  for (const std::string_view query : kTrueRelations) {
    SCOPED_TRACE(query);
    EXPECT_EQ(judge_claimed_truth(query, false).mistake(), Mistake::Incomplete);
    const Judged right = judge_claimed_truth(query, true);
    EXPECT_EQ(right.status, Status::Ok);
    EXPECT_EQ(right.evidence, Evidence::Exhaustive);
    EXPECT_EQ(right.witness, nullptr);
  }
}

TEST(JudgeOfGradualRelations, LetsEachCheckerAnswerAlone) {
  for (const Panel& panel : {Panel{.implementation = false, .smt = false},
                             {.implementation = false, .reference = false},
                             {.implementation = false, .reference = false, .smt = false, .literal = {{1, 2}}}}) {
    for (const FalseRelation& relation : kFalseRelations) {
      const std::string text = std::string(relation.query) + " expect false";
      EXPECT_EQ(judge_script(read_query(text), nullptr, nullptr, panel).status, Status::Ok) << text;
    }
    for (const std::string_view query : kTrueRelations) {
      const std::string text = std::string(query) + " expect true";
      EXPECT_EQ(judge_script(read_query(text), nullptr, nullptr, panel).status, Status::Ok) << text;
    }
  }
}

TEST(JudgeOfGradualRelations, RejectsAWitnessFromTheWrongBounds) {
  for (const auto& [query, witness] : {
           // In the upper bound of the left side and not in the lower bound of the right, which `<=` never compares.
           std::pair{"1 | dynamic <= dynamic", "2"},
           {"assignable(1 | dynamic, 3)", "2"},
           {"assignable(1..2, dynamic & 2)", "2"},
           {"disjoint(dynamic, 1)", "2"},
           {"compatible(dynamic & 1, 2)", "1"},
       }) {
    EXPECT_EQ(judge_claimed_truth(query, false, witness_written(witness)).mistake(), Mistake::BadEvidence) << query;
  }
}

TEST(JudgeOfGradualRelations, RestsAFalseCompatibleOnEmptinessWhereThereIsNoWitness) {
  for (const std::string_view query : {"compatible(dynamic & 1, 2)", "compatible(1 & 2, any)"}) {
    SCOPED_TRACE(query);
    const Judged right = judge_claimed_truth(query, false);
    EXPECT_EQ(right.status, Status::Ok);
    EXPECT_EQ(right.evidence, Evidence::Exhaustive);
    EXPECT_EQ(right.witness, nullptr);
    const Judged wrong = judge_claimed_truth(query, true);
    EXPECT_EQ(wrong.mistake(), Mistake::Unsound);
    EXPECT_EQ(wrong.testimonies.back().evidence, Evidence::Exhaustive);
  }
}

TEST(JudgeOfGradualRelations, ReportsABoundedSearchAsNoMore) {
  const Panel shallow{.implementation = false, .reference = false, .smt = false, .literal = {{1, 1}}};
  for (const auto& [query, answer] : {
           std::pair{"dynamic & list(1) <= list(int)", true},
           {"disjoint(dynamic & nonempty_list(1, []), list(2))", true},
           {"compatible(list(1), dynamic & list(int))", true},
           {"compatible(dynamic & nonempty_list(1, []), list(2))", false},
       }) {
    SCOPED_TRACE(query);
    const Judged verdict = judge_script(read_query(query), nullptr, nullptr, shallow);
    EXPECT_EQ(verdict.status, Status::Unknown);
    EXPECT_EQ(verdict.evidence, Evidence::Bounded);
    EXPECT_EQ(std::get<bool>(verdict.answer.value()), answer);
    // Nor does it refute the opposite claim.
    EXPECT_EQ(judge_claimed_truth(query, !answer, nullptr,
                                  {.reference = false, .implementation_steps = 0, .smt_steps = 200'000})
                  .status,
              Status::Unknown);
  }
}

TEST(JudgeOfGradualOperations, AcceptsAnyTermWithTheRightBounds) {
  for (const auto& [query, result] : {
           std::pair{"select({a: 1} | dynamic & ({a: 2} | int), a)", "(1 | ~dynamic) & 1..2"},
           {"select({a: 1}, a)", "1 | dynamic & 1"},
           {"select({a: dynamic}, a)", "dynamic"},
           {"select({} | dynamic, a)", "undefined"},
           {"delete(dynamic, a)", "dynamic & {a: absent, ..}"},
           {"extend(dynamic & ({a: 1} | {b: 1}), a, 2)", "dynamic & {a: 2, b: 1}"},
           {"put({a: 1}, a, 2 | dynamic)", "{a: 2 | dynamic}"},
           {"lookup({[int]: 1 | dynamic & 2}, int)", "1 | dynamic & 2"},
           {"fetch(dynamic & (() | (1,)), 0)", "dynamic & 1"},
           {"insert((1,) | dynamic, 1, 2)", "(1, 2) | dynamic & (any, 2, ..)"},
           {"remove((1, dynamic), 1)", "dynamic & (1,)"},
           {"head(dynamic & list(1))", "dynamic & 1"},
           {"tail(cons(1, ~dynamic))", "dynamic"},
           {"lower(dynamic -> dynamic)", "any -> none"},
           {"upper(row{-a, b: dynamic?})", "row{-a, b: any?}"},
           {"simplify(row{-a, b: dynamic | dynamic})", "row{-a, b: dynamic}"},
           {"simplify(dynamic? | 1)", "(1 | dynamic)?"},
       }) {
    SCOPED_TRACE(query);
    const Judged verdict = judge_claimed_term(query, result);
    EXPECT_EQ(verdict.status, Status::Ok) << verdict.explanation;
    EXPECT_GT(verdict.evidence, Evidence::Bounded);
    const Judged own = judge_by_reference(std::string(query) + " expect " + result);
    EXPECT_EQ(own.status, Status::Ok) << own.explanation;
  }
}

TEST(JudgeOfGradualOperations, CallsALossInEitherBoundUnsoundAndAGainImprecise) {
  struct Wrong {
    std::string_view query;
    std::string_view result;
    Mistake mistake;
    std::string_view element;
    std::string_view is_about;
  };
  constexpr std::string_view kSelect = "select({a: 1 | dynamic & 2}, a)";
  constexpr std::string_view kRemove = "remove((0, 1 | dynamic & 2), 0)";
  using enum Mistake;
  for (const Wrong& wrong : {
           Wrong{kSelect, "dynamic & 1..2", Unsound, "1",
                 "in the lower bound of the exact result, and not in the lower bound of the claimed result"},
           {kSelect, "1", Unsound, "2", "in the upper bound of the exact result"},
           {kSelect, "1..2", Incomplete, "2", "in the lower bound of the claimed result"},
           {kSelect, "1 | dynamic & 2..3", Incomplete, "3", "in the upper bound of the claimed result"},
           // It also has too much in its lower bound.
           {kSelect, "1 | 3", Unsound, "2", "in the upper bound of the exact result"},
           {kRemove, "dynamic & (1..2,)", Unsound, "(1,)", "in the lower bound of the exact result"},
           {kRemove, "(1,)", Unsound, "(2,)", "in the upper bound of the exact result"},
           {kRemove, "(1..2,)", Incomplete, "(2,)", "in the lower bound of the claimed result"},
           {kRemove, "(1 | dynamic & 2..3,)", Incomplete, "(3,)", "in the upper bound of the claimed result"},
           {"put({}, a, dynamic & 1)", "{a: 1}", Incomplete, "{a = 1}", "in the lower bound of the claimed result"},
           {"select({a: 1}, a)", "dynamic & 1", Unsound, "1", "in the lower bound of the exact result"},
           {"select({a: 1}, a)", "1 | dynamic & 2", Incomplete, "2", "in the upper bound of the claimed result"},
           {"select({} | dynamic, a)", "dynamic", Unsound, "{}", "in the lower bound of the operand"},
           {"simplify(1 | dynamic & 2)", "dynamic & 1..2", Unsound, "1", "in the lower bound of the exact result"},
           {"upper(1 | dynamic & 2)", "1", Unsound, "2", "in the upper bound of the operand, and not in the claimed"},
           {"lower(1 | dynamic & 2)", "1..2", Incomplete, "2", "in the claimed result, and not in the lower bound"},
           {"lower(1 | dynamic & 2)", "1 | dynamic & 2", Incomplete, "2", "in the upper bound of the claimed result"},
       }) {
    SCOPED_TRACE(std::string(wrong.query) + " is not " + std::string(wrong.result));
    const Judged verdict = judge_claimed_term(wrong.query, wrong.result);
    ASSERT_EQ(verdict.mistake(), wrong.mistake);
    EXPECT_EQ(print(*verdict.witness), wrong.element);
    EXPECT_THAT(verdict.witness_is_about, testing::StartsWith(std::string(wrong.is_about)));
    EXPECT_EQ(judge_claimed_term(wrong.query, print(*verdict.answer)).status, Status::Ok);
  }
  EXPECT_EQ(judge_claimed_term("select(dynamic, a)", "undefined").mistake(), Incomplete);
  EXPECT_EQ(judge_claimed_term("lower(row{a: dynamic})", "dynamic").mistake(), BadEvidence);
}

TEST(JudgeOfGradualOperations, TakesAResultForEmptyByItsUpperBound) {
  EXPECT_EQ(judge_claimed_term("fetch(dynamic & (1,), 0)", "undefined", true).mistake(), Mistake::Incomplete);
  EXPECT_EQ(judge_claimed_term("fetch(dynamic & (1,), 0)", "dynamic & 1", true).status, Status::Ok);
  EXPECT_EQ(judge_claimed_term("fetch(dynamic & (), 0) expect none", "undefined", true).status, Status::Ok);
  EXPECT_EQ(judge_claimed_term("fetch(dynamic & (), 0)", "none", true).mistake(), Mistake::Unsound);
  EXPECT_EQ(judge_claimed_term("lower(dynamic)", "none", true).status, Status::Ok);
}

TEST(JudgeOfGradualOperations, WritesTheReferencesResultFromItsBounds) {
  EXPECT_EQ(print(*judge_by_reference("select({a: 1} | dynamic & {a: 2}, a)").answer), "1 | dynamic & (1 | 2)");
  EXPECT_EQ(print(*judge_by_reference("select(dynamic, a)").answer), "dynamic");
  EXPECT_THAT(print(*judge_by_reference("delete(dynamic, a)").answer), testing::StartsWith("dynamic & {a: absent"));
}

TEST(JudgeOfGradualOperations, ComparesBothBoundsOfAnExpectation) {
  for (const auto& [expected, reason] : {
           std::pair{"dynamic & 1..2", "only the answer has 1 in its lower bound"},
           {"1", "only the answer has 2 in its upper bound"},
           {"1..2", "the answer lacks 2 in its lower bound"},
           {"1 | dynamic & 2..3", "the answer lacks 3 in its upper bound"},
       }) {
    const Judged verdict = judge_by_reference(std::string("select({a: 1 | dynamic & 2}, a) expect ") + expected);
    EXPECT_EQ(verdict.status, Status::Unexpected) << expected;
    EXPECT_THAT(verdict.explanation, testing::EndsWith(reason));
  }
}

TEST(JudgeOfGradualOperations, DoesNotPassWhatItCouldNotCheck) {
  const auto claim = [](const Query& query) { return Claim{query.terms->dynamic()}; };
  EXPECT_EQ(judge_script(read_query("select(dynamic, a)"), claim, nullptr, {.reference_steps = 10}).status,
            Status::Unknown);
}

TEST(JudgeOfStaticQueries, KeepsDynamicInAClaimFromTheCheckers) {
  const auto bound_to_dynamic = [](const Query& query) {
    return Substitution{{{Sort::Type, "x"}, query.terms->dynamic()}};
  };
  const Script as_term = [](const Query& query) {
    const Term knot = query.terms->declare_recursion();
    Terms::define_recursion(knot, query.terms->cons(query.terms->dynamic(), knot));
    return Claim{knot};
  };
  const Script as_list = [&](const Query& query) { return Claim{Solutions{bound_to_dynamic(query)}}; };
  const Script as_solution = [&](const Query& query) {
    return Claim{.answer = true, .solution = bound_to_dynamic(query)};
  };
  const Script as_hint = [&](const Query& query) {
    return Claim{.answer = Solutions(1), .origins = bound_to_dynamic(query)};
  };
  const Script in_derivation = [](const Query& query) {
    const auto premise = std::make_shared<const Derivation>(Derivation{.type = query.terms->dynamic()});
    return Claim{.answer = true,
                 .derivation = std::make_shared<const Derivation>(
                     Derivation{.rule = Derivation::Rule::Intersection, .premises = {premise}})};
  };
  const Script in_type_error = [](const Query& query) {
    const Term dynamic = query.terms->dynamic();
    return Claim{.answer = Failure::IllTyped,
                 .type_error = TypeError{.expected = dynamic, .found = dynamic, .misfit = witness_written("1")}};
  };
  for (const auto& [query, script] : {
           std::pair{"apply(1 -> 1, 1)", as_term},
           {"domain(1 -> 1)", as_term},
           {"subst('x, 'x := 1)", as_term},
           {"typeof 1", as_term},
           {"tally 'x <= 1", as_list},
           {"solvable 'x <= 1", as_solution},
           {"tally 'x <= any", as_hint},
           {"typed 1 as int", in_derivation},
           {"typeof 1", in_type_error},
       }) {
    const Judged verdict = judge_script(read_query(query), script);
    EXPECT_EQ(verdict.mistake(), Mistake::BadEvidence) << query;
    EXPECT_THAT(verdict.explanation, testing::HasSubstr("`dynamic`")) << query;
  }
}

TEST(JudgeOfStaticQueries, KeepsDynamicInAFollowUpFromTheCheckers) {
  const QueryStatement statement = read_query("tally 'x <= int");
  const Judged verdict = judge_script(statement, [&](const Query& query) {
    if (&query == &statement.query) return Claim{Solutions{{{{Sort::Type, "x"}, read_term("'y & int", query)}}}};
    return Claim{Solutions{{{{Sort::Type, "y"}, query.terms->dynamic()}}}};
  });
  EXPECT_EQ(verdict.mistake(), Mistake::BadEvidence);
  EXPECT_TRUE(verdict.follow_up);
}

}  // namespace
}  // namespace roworacle
