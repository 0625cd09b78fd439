#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "oracle/judge.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/messages.h"
#include "oracle/protocol/server.h"
#include "oracle/protocol/tree_reader.h"
#include "oracle/protocol/tree_writer.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::protocol {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Query query(const std::string& text) { return read_query(text).query; }
Json tree_of(const std::string& term) {
  const Query owner = query("empty " + term);
  return Json::parse(write_tree(owner.as<Emptiness>()->term));
}

std::string answer_to(const std::string& text, const std::string& answer) {
  const Query asked = query(text);
  return print(*read_reply(R"({"id": 1, "answer": )" + answer + "}", 1, asked).answer);
}

TEST(Trees, KeepLargeIntegersExact) {
  EXPECT_EQ(tree_of("999999999999999999..*"),
            R"({"kind": "interval", "low": "999999999999999999", "high": null})"_json);
}

TEST(Trees, SayWhetherAFieldIsOptional) {
  const auto field = [](const std::string& type) { return tree_of("{a: " + type + "}")["fields"][0]; };
  EXPECT_EQ(field("int?"), R"({"label": "a", "optional": true, "type": {"kind": "int"}})"_json);
  EXPECT_EQ(field("absent"), R"({"label": "a", "optional": true, "type": {"kind": "none"}})"_json);
  EXPECT_EQ(field("any? \\ int")["optional"], true);
  EXPECT_EQ(field("any? \\ int?")["optional"], false);
  EXPECT_EQ(field("int? & atom")["optional"], false);
  EXPECT_EQ(field("^f")["type"], R"({"kind": "variable", "name": "^f"})"_json);
}

TEST(Trees, ReadBackAsTheSameQuery) {
  for (const std::string text : {
           R"({"a b": :"x\"y", c: -3..4, ..r} -> ~"\u0000é" <= 'a | float & string \ atom \ 7)",
           "row{-a, b: ^f, ..r} == row{-a, ..}",
           "empty none",
           "member {a = fun{1 => error, 1.5 => other@['a]}, b = absent@[^f], c = :x, d = \"s\"}@[..r] of {..r}",
           "subst({a: 'a, ..r}, 'a := int, ..r := row{-a})",
           "select({a: int}, a)",
           "delete({a: int}, \"b c\")",
           "extend({}, a, *..0)",
           "domain(int -> int)",
           "apply(int -> int, 3)",
           "tally 'a <= int, 'b >= 'a fixed 'b",
       }) {
    const Query original = query(text);
    EXPECT_EQ(print(read_query_tree(Json::parse(*write_tree(original)))), print(original));
  }
}

TEST(Trees, ReadBackAsEquivalentTerms) {
  Judge judge;
  for (const std::string text :
       {"mu X. {a: X?, b: mu Y. X -> Y | int}", "{a: X, b: Y} where X = {a: Y?} and Y = X -> Y",
        "{a: (int? | atom) \\ (3 | absent), b: any? \\ 3 \\ :a, c: int? & (3 | ^f)?}"}) {
    const Query context = query("select(" + text + ", a)");
    const Term term = terms_of(context).front();
    const Term read = std::get<Term>(read_answer(Json::parse(write_tree(term)), context));
    const Verdict verdict = judge.decide({Relation{term, Comparison::Equivalent, read}, context.terms}, {});
    EXPECT_EQ(print(verdict.answer.value()), "true") << text;
  }
}

TEST(Trees, RefuseToUnfoldSharingWithoutEnd) {
  Terms terms;
  Term term = terms.any();
  for (int i = 0; i < 80; ++i) term = terms.record({{std::string(1 << 16, 'a'), term}, {"b", term}}, Tail::open());
  EXPECT_THROW(write_tree(term), OutOfBudget);
}

TEST(Answers, MayBeTextOrTrees) {
  EXPECT_EQ(answer_to("select({a: 3}, a)", R"("3")"), "3");
  EXPECT_EQ(answer_to("select({a: 3}, a)", R"({"kind": "int-literal", "value": 3, "comment": []})"), "3");
  EXPECT_EQ(answer_to("select({a: 3}, a)", R"({"kind": "union", "members": []})"), "none");
  EXPECT_EQ(answer_to("select({a: 3}, b)", "null"), "undefined");
}

TEST(Answers, AreNeverNormalised) {
  const std::string select = "select({a: any}, a)";
  EXPECT_EQ(answer_to(select, R"({"kind": "string-literal", "value": "e\u0301"})"), R"("e\u0301")");
  EXPECT_EQ(answer_to(select, R"({"kind": "record", "tail": "closed", "fields": [
                                   {"label": "e\u0301", "type": {"kind": "atom-literal", "value": "\u212b"}},
                                   {"label": "\u00e9", "type": {"kind": "variable", "name": "'e\u0301"}}]})"),
            "{\"e\\u0301\": :\"\\u212b\", é: 'e\u0301}");
  EXPECT_EQ(answer_to(select, R"("{e\u0301: :\u212b, \u00e9: 'e\u0301}")"),
            "{\"e\\u0301\": :\"\\u212b\", é: 'e\u0301}");
}

TEST(Answers, GiveANewRowVariableOneKindInASolution) {
  EXPECT_THAT(answer_to("tally 'a <= 'b", R"([{"'a": "{..s}", "'b": "{x: int, ..s}"}])"), HasSubstr("{x: any?, ..s}"));
}

TEST(Answers, AreRefusedWithTheReason) {
  struct Refusal {
    std::string query, answer, reason;
  };
  const std::string select = "select({a: 3}, a)";
  for (const Refusal& refusal : std::vector<Refusal>{
           {"int <= any", R"("true")", "true or false, not string"},
           {select, "true", "a term or null"},
           {select, R"("int?")", "must have the kind of any"},
           {select, R"("int; int")", "error"},
           {select, R"({"kind": "queue"})", R"("queue" is no kind of term)"},
           {select, R"({"kind": "arrow", "domain": {"kind": "int"}})", R"("codomain" is missing)"},
           {select, R"({"kind": "complement", "operand": 3})", "expected an object"},
           {select, R"({"kind": "complement", "operand": {"kind": "absent"}})", "error"},
           {select, R"({"kind": "int-literal", "value": "1 | 2"})", "not an integer"},
           {select, R"({"kind": "int-literal", "value": 1e30})", "must be a string"},
           {select, R"({"kind": "int-literal", "value": 1.5})", "must be a string"},
           {select, R"({"kind": "variable", "name": "..r"})", "must have the kind of any"},
           {select, R"({"kind": "variable", "name": "'a | int"})", "is no variable"},
           {select, R"({"kind": "record", "fields": [], "tail": "ajar"})", "a tail is"},
           {select, R"({"kind": "reference", "name": "T"})", R"(defines "T")"},
           {select, R"({"kind": "recursive", "body": {"kind": "reference", "name": "T"},
                        "definitions": {"T": {"kind": "reference", "name": "T"}}})",
            "error"},
           {select, std::string(kNestingLimit, '[') + std::string(kNestingLimit, ']'), "levels deep"},
           {"tally 'a <= int", R"({"'a": "int"})", "an array of solutions"},
           {"tally {a: int, ..r} <= {..}", R"([{"..r": "row{-b}"}])", "must have the kind of row{-a, ..}"},
       }) {
    EXPECT_THAT([&] { answer_to(refusal.query, refusal.answer); },
                ThrowsMessage<ProtocolError>(HasSubstr(refusal.reason)));
  }
}

TEST(Messages, CheckTheIdAndTheDeclaredNames) {
  const Query asked = query("int <= any");
  EXPECT_THROW(read_reply(R"({"id": 2, "answer": true})", 1, asked), ProtocolError);
  EXPECT_THROW(read_reply(R"({"id": 1})", 1, asked), ProtocolError);
  EXPECT_EQ(read_reply(R"({"id": 1, "answer": null, "unknown": "why", "error": null})", 1, asked).reason, "why");
  EXPECT_THAT([] { read_greeting(R"({"name": "n", "queries": [], "features": ["record"]})"); },
              ThrowsMessage<ProtocolError>(HasSubstr("open-records")));
}

TEST(Messages, TakeTheExtensionsThatTheyKnowBesideTheWholeCore) {
  const auto greeting_with = [](std::span<const std::string_view> features) {
    return read_greeting(fmt::format(R"({{"name": "n", "queries": ["{}"], "features": ["{}"], "extensions": {}}})",
                                     fmt::join(kCoreQueryNames, R"(",")"), fmt::join(features, R"(",")"),
                                     R"(["tuples", "of-a-later-harness", "fetch"])"));
  };
  EXPECT_EQ(greeting_with(kCoreFeatureNames).queries.back(), "fetch");
  EXPECT_EQ(greeting_with(kCoreFeatureNames).features.back(), "tuples");
  EXPECT_EQ(greeting_with(kCoreFeatureNames.first(1)).queries.back(), "tally");
  EXPECT_THAT(greeting_with(kCoreFeatureNames.first(1)).features, testing::ElementsAre("intersection"));
  EXPECT_EQ(read_greeting(R"({"name": "n", "queries": [], "extensions": {"a": 1}, "conventions": "x"})").name, "n");
}

TEST(Messages, RefuseAConventionThatTheyDoNotKnow) {
  const auto conventions = [](const std::string& name) {
    return read_greeting(R"({"name": "n", "queries": [], "conventions": [")" + name + R"("]})").conventions;
  };
  EXPECT_TRUE(conventions("empty-is-undefined").empty_is_undefined);
  EXPECT_THAT(conventions("inhabited-arguments").names(), testing::ElementsAre("inhabited-arguments"));
  EXPECT_THROW(read_greeting(R"({"name": "n", "queries": [], "conventions": "empty-is-undefined"})"), ProtocolError);
  EXPECT_THAT([&] { conventions("strict"); }, ThrowsMessage<ProtocolError>(HasSubstr("none of the conventions")));
}

TEST(Conventions, KeepBackEachArrowWithAnEmptyArgument) {
  const Conventions inhabited{.inhabited_arguments = true};
  for (const std::string text :
       {"none -> int <= any", "int <= {a: ~((1 & 2) -> int)}", "empty fn(int, {a: none}) -> int",
        "empty (mu X. {a: X}) -> int", "empty ((int & atom) -> int) -> int", "apply(any, ('a \\ 'a) -> int)",
        "solvable 'a <= list((1..2 \\ 1 \\ 2,) -> int)"}) {
    EXPECT_FALSE(inhabited.admit(query(text))) << text;
    EXPECT_TRUE(Conventions{}.admit(query(text))) << text;
  }
  for (const std::string text : {"none <= int -> none", "empty fn() -> none", "empty fn('a, list(none)) -> int",
                                 "empty mu X. X -> X", "apply(int -> int, none)"}) {
    EXPECT_TRUE(inhabited.admit(query(text))) << text;
  }
}

TEST(Conventions, LookAtTheLowerBoundOfAnArgument) {
  const Conventions inhabited{.inhabited_arguments = true};
  for (const std::string text : {"empty dynamic -> int", "disjoint(any, ~dynamic -> int)",
                                 "lower(fn(int, {a: dynamic}) -> int)", "empty mu X. dynamic & (X -> int)"}) {
    EXPECT_FALSE(inhabited.admit(query(text))) << text;
  }
  for (const std::string text : {"empty (int | dynamic) -> dynamic", "upper(list(dynamic) -> int)"}) {
    EXPECT_TRUE(inhabited.admit(query(text))) << text;
  }
}

TEST(Server, SaysWhichBoundsAWitnessIsAbout) {
  Server server("1", {.smt = false});
  const auto about = [&](const std::string& text) {
    return Json::parse(server.respond(write_run(1, query(text)))).value("witness_is_about", "nothing");
  };
  EXPECT_THAT(about("int <= dynamic"), HasSubstr("lower"));
  EXPECT_THAT(about("dynamic <= int"), HasSubstr("upper"));
  EXPECT_EQ(about("any <= int"), "nothing");
}

TEST(Server, NamesOnlyTheCoreWhereAnUnknownNameIsAnError) {
  EXPECT_EQ(write_start(), R"({"cmd":"start","version":1})");
  const std::string line = Server("1", {}).respond(write_start());
  const Json greeting = Json::parse(line);
  EXPECT_EQ(greeting["queries"], R"(["subtype", "select", "delete", "extend", "domain", "apply", "tally"])"_json);
  EXPECT_EQ(greeting["features"], R"(["intersection", "negation", "atom-literals", "int-literals", "string-literals",
      "intervals", "records", "open-records", "optional-fields", "arrows", "recursion", "type-variables",
      "field-variables", "row-variables", "rows", "field-types"])"_json);
  EXPECT_THAT(read_greeting(line).queries, testing::ElementsAreArray(kQueryNames));
  EXPECT_THAT(read_greeting(line).features, testing::ElementsAreArray(kFeatureNames));
}

TEST(Server, NormalisesNothing) {
  Server server("1", {.smt = false});
  for (const std::string query : {R"("text": "\"e\u0301\" <= \"\u00e9\"")", R"("text": ":e\u0301 <= :\u00e9")",
                                  R"("text": "'e\u0301 <= '\u00e9")",
                                  R"("query": {"kind": "subtype", "left": {"kind": "variable", "name": "'e\u0301"},
                                        "right": {"kind": "variable", "name": "'\u00e9"}})"}) {
    EXPECT_THAT(server.respond(R"({"cmd": "run", "id": 1, )" + query + "}"), HasSubstr(R"("answer":false)")) << query;
  }
}

TEST(Server, AnswersEveryLine) {
  Server server("1", {});
  const auto respond = [&](const std::string& line) { return Json::parse(server.respond(line)); };
  EXPECT_EQ(read_greeting(server.respond(write_start())).features.size(), kFeatureNames.size());
  EXPECT_EQ(respond(write_run(7, query("{a: 1} <= {a: int}"))), R"({"id": 7, "answer": true})"_json);
  EXPECT_EQ(respond(R"({"cmd": "run", "id": 8, "query": {"kind": "empty", "term": {"kind": "int"}}})")["answer"],
            false);
  for (const std::string line : {"", "\xff", "[]", R"({"cmd": "stop"})", R"({"cmd": "start", "version": 2})",
                                 R"({"cmd": "run", "id": 9, "text": "int <="})"}) {
    EXPECT_TRUE(respond(line).contains("error")) << line;
  }
}

}  // namespace
}  // namespace roworacle::protocol
