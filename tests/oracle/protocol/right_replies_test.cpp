// However another implementation spells a right answer, it is no finding.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "oracle/protocol/messages.h"
#include "reference/syntax/input_limits.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"
#include "tests/oracle/judge/scripted.h"

namespace roworacle::protocol {
namespace {

const std::string kAll = R"({"kind": "intersection", "members": []})";
const std::string kNothing = R"({"kind": "union", "members": []})";

std::string chain(const std::string& kind, const std::string& first, const std::string& second) {
  return R"({"kind": ")" + kind + R"(", "members": [)" + first + ", " + second + "]}";
}
std::string complement(const std::string& operand) { return R"({"kind": "complement", "operand": )" + operand + "}"; }
std::string variable(const std::string& name) { return R"({"kind": "variable", "name": ")" + name + R"("})"; }
std::string record_of(const std::string& field) {
  return R"({"kind": "record", "tail": "closed", "fields": [{"label": "b", "optional": null, "type": )" + field + "}]}";
}
std::string binding(const std::string& name, const std::string& term) {
  return R"([{")" + name + R"(": )" + term + "}]";
}

Answer answer_in(const std::string& answer, const Query& query) {
  return read_reply(R"({"id": 1, "answer": )" + answer + "}", 1, query).answer.value();
}

std::string status_of(const std::string& query, const std::string& answer) {
  bool is_follow_up = false;
  const Judged judged = judge_script(read_query(query), [&](const Query& asked) {
    return std::exchange(is_follow_up, true) ? Claim{} : Claim{answer_in(answer, asked)};
  });
  return std::string(name_of(judged.status));
}

TEST(RightReplies, MayHaveAnyText) {
  EXPECT_EQ(status_of(R"(select({a: "e\u0301"}, a))", R"({"kind": "string-literal", "value": "e\u0301"})"), "ok");
  EXPECT_EQ(status_of(R"(select({a: "e\u0301"}, a))", R"("\"e\u0301\"")"), "ok");
  EXPECT_EQ(status_of(R"(select({a: "e\u0301"}, a))", R"("\"\u00e9\"")"), "disagreement");
}

TEST(RightReplies, MayStartJustPastTheLastLiteral) {
  const std::string above = "select({a: int \\ *..1000000000000000000}, a)";
  const std::string below = "select({a: int \\ -1000000000000000000..*}, a)";
  EXPECT_EQ(status_of(above, R"({"kind": "interval", "low": "1000000000000000001", "high": null})"), "ok");
  EXPECT_EQ(status_of(below, R"("*..-1000000000000000001")"), "ok");
  EXPECT_EQ(status_of(above, R"("1000000000000000000..*")"), "disagreement");
  EXPECT_EQ(status_of(below, R"("1000000000000000001..*")"), "disagreement");
}

TEST(RightReplies, MayHaveAnEmptyIntervalAndWholeFloats) {
  EXPECT_EQ(status_of("select({a: 0..1 & 5..9}, a)", R"({"kind": "interval", "low": 5, "high": 1})"), "ok");
  EXPECT_EQ(status_of("select({a: 0..1 & 5..9}, a)", R"("5..1")"), "ok");
  EXPECT_EQ(status_of("select({a: -3..20}, a)", R"({"kind": "interval", "low": -3.0, "high": 2e1})"), "ok");
}

TEST(RightReplies, ThatArePastOurLimitsAreNotHeldAgainstTheirAuthor) {
  const std::string nested = std::string(kDeepestNesting + 1, '(') + "0..*" + std::string(kDeepestNesting + 1, ')');
  for (const std::string& term : {std::string("0..100000000000000000000 | 100000000000000000001..*"), nested}) {
    Judged judged;
    run_on_large_stack([&] {
      judged = judge_script(read_query("select({a: 0..*}, a)"),
                            [&](const Query& asked) { return Claim{answer_in('"' + term + '"', asked)}; });
    });
    EXPECT_FALSE(judged.testimonies.front().answer);
    EXPECT_FALSE(judged.testimonies.front().refuted);
    EXPECT_THAT(judged.testimonies.front().detail, testing::HasSubstr("past a limit"));
  }
}

TEST(RightReplies, MayWriteTheGreatestRowInAnyWay) {
  const std::string query = "tally {a: int, ..} <= {a: int, ..r}";
  for (const std::string& all :
       {std::string(R"("~none")"), std::string(R"("row{-a, b: 1} | ~none")"), std::string(R"("~none & row{-a, ..}")"),
        kAll, complement(kNothing), complement(complement(kAll)), chain("difference", kAll, kNothing)}) {
    EXPECT_EQ(status_of(query, binding("..r", all)), "ok") << all;
  }
  for (const std::string& nothing : {std::string(R"("~~none")"), kNothing, complement(kAll)}) {
    EXPECT_EQ(status_of(query, binding("..r", nothing)), "disagreement") << nothing;
    EXPECT_EQ(status_of("tally {a: int, ..r} <= none", binding("..r", nothing)), "ok") << nothing;
  }
  EXPECT_EQ(status_of("subst(row{-a, ..r}, ..r := row{-a, ..})", R"("~none")"), "ok");
}

TEST(RightReplies, MayWriteTheGreatestFieldTypeAsAnEmptyIntersection) {
  EXPECT_EQ(status_of("tally {b: any?} == {b: ^f}", binding("^f", kAll)), "ok");
  EXPECT_EQ(status_of("tally {b: ^f} <= none", binding("^f", kNothing)), "ok");
  EXPECT_EQ(
      status_of("tally {b: ^f} == {b: any? \\ int}", binding("^f", chain("difference", kAll, R"({"kind": "int"})"))),
      "ok");
  EXPECT_EQ(status_of("select({a: {b: any? \\ ^f}}, a)", record_of(chain("difference", kAll, variable("^f")))), "ok");
}

TEST(RightReplies, KeepAnEmptyIntersectionATypeWhereATypeStands) {
  EXPECT_EQ(status_of("select({a: {b: any}}, a)", record_of(kAll)), "ok");
  EXPECT_EQ(status_of("tally {b: ^f} == {b: {b: any}}", binding("^f", record_of(kAll))), "ok");
  EXPECT_EQ(status_of("tally {b: ^f} <= none", binding("^f", complement(kAll))), "ok");
}

TEST(RightReplies, MayNameVariablesAsTheLanguageDoes) {
  EXPECT_EQ(status_of("tally '1 <= int", binding("'1", chain("intersection", variable("'2"), R"({"kind": "int"})"))),
            "ok");
  EXPECT_EQ(status_of("tally {a: 1, ..r} == {a: 1, ..s} fixed ..s", binding("..r", variable("..s"))), "ok");
}

TEST(RightReplies, MayBindAFixedVariableToItself) {
  const std::string query = "tally {a: 'x, ..r} == {a: 'y, ..r} fixed 'y, ..r";
  EXPECT_EQ(status_of(query, R"([{"'x": "'y", "'y": "'y", "..r": "row{-a, ..r}"}])"), "ok");
  EXPECT_EQ(status_of(query, R"([{"'x": "'y", "..r": "..r"}])"), "ok");
  EXPECT_EQ(status_of(query, R"([{"'x": "int", "'y": "int"}])"), "disagreement");
}

TEST(RightReplies, MayEndACommentWithACarriageReturn) {
  EXPECT_EQ(status_of("select({a: 1 | 2}, a)", R"("1 # c\r| 2")"), "ok");
}

TEST(RightReplies, MayUseTheVariableThatTheyBind) {
  EXPECT_EQ(print(answer_in(R"([{"'a": "'a & int"}])", read_query("tally 'a <= int").query)), "[{'a := 'a & int}]");
}

}  // namespace
}  // namespace roworacle::protocol
