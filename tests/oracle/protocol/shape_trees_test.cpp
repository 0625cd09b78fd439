// The trees of tuples, lists, arities and key domains.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "oracle/protocol/json.h"
#include "oracle/protocol/tree_reader.h"
#include "oracle/protocol/tree_writer.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"
#include "tests/reference/syntax/reading.h"

namespace roworacle::protocol {
namespace {

using Examples = std::vector<std::pair<std::string, std::string>>;

Json query_tree(const std::string& text) { return Json::parse(write_tree(read_query(text).query).value()); }

// In the JSON of these tests, `$` stands for the tree of `int`, and `%` for that of the element `other`.
Json filled(const std::string& pattern) {
  std::string text;
  for (const char byte : pattern)
    text += byte == '$' ? R"({"kind":"int"})" : byte == '%' ? R"({"kind":"other"})" : std::string(1, byte);
  return Json::parse(text);
}

std::string printed_answer(const std::string& text, const std::string& pattern) {
  const Query asked = read_query(text).query;
  return print(read_answer(filled(pattern), asked));
}

TEST(ShapeTrees, OfTermsAreAsDocumented) {
  for (const auto& [text, tree] : Examples{
           {"()", R"({"kind": "tuple", "components": [], "tail": "closed"})"},
           {"(int,)", R"({"kind": "tuple", "components": [$], "tail": "closed"})"},
           {"(int, any, ..)", R"({"kind": "tuple", "components": [$, {"kind": "any"}], "tail": "open"})"},
           {"(..: int)", R"({"kind": "tuple", "components": [], "tail": "rest", "rest": $})"},
           {"cons(int, [])", R"({"kind": "cons", "head": $, "tail": {"kind": "empty-list"}})"},
           {"list(int)", R"({"kind": "list", "item": $})"},
           {"nonempty_list(int, [])", R"({"kind": "nonempty-list", "item": $, "last": {"kind": "empty-list"}})"},
           {"fn() -> int", R"({"kind": "nary-arrow", "parameters": [], "codomain": $})"},
           {"fn(any, int) -> int", R"({"kind": "nary-arrow", "parameters": [{"kind": "any"}, $], "codomain": $})"},
           {"{a: int?, [float]: int, ..}", R"({"kind": "map", "fields": [{"label": "a", "optional": true, "type": $}],
                                              "domains": [{"key": "float", "type": $}], "tail": "open"})"},
           {"{..: int}", R"({"kind": "map", "fields": [], "domains": [], "tail": "rest", "rest": $})"},
           {"row{-a, [atom]: int}", R"({"kind": "map-row", "lacks": ["a"], "fields": [],
                                        "domains": [{"key": "atom", "type": $}], "tail": "closed"})"},
       }) {
    EXPECT_EQ(query_tree("simplify(" + text + ")")["term"], filled(tree));
    EXPECT_EQ(printed_answer("simplify(" + text + ")", tree), text);
  }
}

TEST(ShapeTrees, OfElementsAreAsDocumented) {
  for (const auto& [text, tree] : Examples{
           {"(other,)@['a]", R"({"kind": "tuple", "components": [%], "tags": ["'a"]})"},
           {"cons(other, [])", R"({"kind": "cons", "head": %, "tail": {"kind": "empty-list"}})"},
           {"{a = other, [[]] = other}", R"({"kind": "map", "fields": [{"label": "a", "value": %}],
                                             "entries": [{"key": {"kind": "empty-list"}, "value": %}]})"},
           {"fun/0{() => error}", R"({"kind": "nary-function", "arity": 0,
                                      "pairs": [{"argument": {"kind": "tuple", "components": []}, "result": null}]})"},
       }) {
    const std::string query = "member " + text + " of any";
    EXPECT_EQ(query_tree(query)["element"], filled(tree));
    EXPECT_EQ(print(read_query_tree(query_tree(query))), query);
  }
}

TEST(ShapeTrees, OfQueriesAreAsDocumented) {
  for (const auto& [text, tree] : Examples{
           {"fetch(int, 3)", R"({"kind": "fetch", "tuple": $, "index": 3})"},
           {"insert(int, 0, any)", R"({"kind": "insert", "tuple": $, "index": 0, "value": {"kind": "any"}})"},
           {"remove(int, 1000000)", R"({"kind": "remove", "tuple": $, "index": 1000000})"},
           {"head(int)", R"({"kind": "head", "cell": $})"},
           {"tail(int)", R"({"kind": "tail", "cell": $})"},
           {"put(int, a, any)", R"({"kind": "put", "record": $, "label": "a", "value": {"kind": "any"}})"},
           {"lookup(int, string)", R"({"kind": "lookup", "record": $, "key": "string"})"},
           {"apply(int)", R"({"kind": "apply", "function": $, "arguments": []})"},
           {"apply(int, int, any)", R"({"kind": "apply", "function": $, "arguments": [$, {"kind": "any"}]})"},
           {"simplify(int)", R"({"kind": "simplify", "term": $})"},
           {"solvable int <= int fixed 'a",
            R"({"kind": "solvable", "constraints": [{"kind": "subtype", "left": $, "right": $}], "fixed": ["'a"]})"},
       }) {
    EXPECT_EQ(query_tree(text), filled(tree));
    EXPECT_EQ(print(read_query_tree(filled(tree))), text);
  }
}

TEST(ShapeTrees, LeaveThoseOfThePapersFormsAlone) {
  EXPECT_EQ(write_tree(read_query("apply(fn({..}) -> int, {})").query),
            R"({"kind":"apply","function":{"kind":"arrow","domain":{"kind":"record","fields":[],"tail":"open"},)"
            R"("codomain":{"kind":"int"}},"argument":{"kind":"record","fields":[],"tail":"closed"}})");
  EXPECT_EQ(write_tree(read_query("member {[:a] = fun/1{}} of row{}").query),
            R"({"kind":"member","term":{"kind":"row","lacks":[],"fields":[],"tail":"closed"},"element":)"
            R"({"kind":"record","fields":[{"label":"a","value":{"kind":"function","pairs":[]}}]}})");
}

TEST(ShapeTrees, ReadBackWithRecursionAndGrouping) {
  for (const std::string text : {
           "apply(mu X. fn(X, list(X)) -> X, mu X. (X, ..: X) | 1, mu X. {[int]: X, ..: cons(X, X)})",
           "(fn() -> 1) | 2 <= {a: (fn(1, 2) -> 3)?, ..: 1 -> 2}",
           "member {[{[1] = ()}] = (1, 2), [(:a,)] = fun/2{(1, 2) => []}} of any",
       }) {
    EXPECT_EQ(print(read_query_tree(query_tree(text))), text);
  }
}

TEST(ShapeTrees, ReadBackWhenLongOrDeep) {
  run_on_large_stack([] {
    const std::string text = "member " + repeated("cons(1, ", 10'000) + "[]" + repeated(")", 10'000) + " of (" +
                             repeated("int, ", 10'000) + "..)";
    EXPECT_TRUE(print(read_query_tree(parse_object(write_tree(read_query(text).query).value()))) == text);
  });
}

TEST(ShapeAnswers, HaveTheSortThatTheQueryAsksFor) {
  EXPECT_EQ(printed_answer("solvable 'a <= int", "true"), "true");
  EXPECT_THROW(printed_answer("solvable 'a <= int", "[]"), ProtocolError);
  EXPECT_EQ(printed_answer("head(int)", "null"), "undefined");
  EXPECT_EQ(printed_answer("simplify(1? | 1)", R"("1?")"), "1?");
  EXPECT_EQ(printed_answer("simplify(row{-a, ..})", R"({"kind": "intersection", "members": []})"), "row{-a, ..}");
  EXPECT_THROW(printed_answer("simplify(row{-a})", R"("{}")"), ProtocolError);
  EXPECT_THROW(printed_answer("simplify(1)", R"("1?")"), ProtocolError);
}

TEST(ShapeAnswers, AreRefusedWithTheReason) {
  for (const auto& example : Examples{
           {R"({"kind": "tuple", "tail": "closed"})", R"("components" is missing)"},
           {R"({"kind": "tuple", "components": [$]})", R"("tail" is missing)"},
           {R"({"kind": "tuple", "components": [], "tail": "..r"})", "the tail of a tuple is"},
           {R"({"kind": "tuple", "components": [], "tail": "rest"})", R"("rest" is missing)"},
           {R"({"kind": "tuple", "components": [], "tail": "open", "rest": $})", R"(the tail must be "rest")"},
           {R"({"kind": "tuple", "components": [{"kind": "absent"}], "tail": "open"})", "must be a type"},
           {R"({"kind": "cons", "head": $, "tail": "open"})", "expected an object"},
           {R"({"kind": "nonempty-list", "item": $})", R"("last" is missing)"},
           {R"({"kind": "nary-arrow", "parameters": $, "codomain": $})", "must be an array"},
           {R"({"kind": "map", "fields": [], "tail": "open"})", R"("domains" is missing)"},
           {R"({"kind": "map", "fields": [], "domains": [], "tail": "..r"})", "the tail of a map is"},
           {R"({"kind": "map", "fields": [], "domains": [{"key": "int]: 1, [atom", "type": $}], "tail": "open"})",
            "a key domain is"},
           {R"({"kind": "map", "fields": [], "domains": [{"key": "int", "type": $}, {"key": "int", "type": $}],
                "tail": "open"})",
            "duplicate key domain"},
           {R"({"kind": "record", "fields": [], "domains": [{"key": "int", "type": $}], "tail": "open"})",
            R"(the kind is "map")"},
           {R"({"kind": "record", "fields": [], "tail": "rest", "rest": $})", R"(the kind is "map")"},
       }) {
    EXPECT_THAT([&] { printed_answer("head(any)", example.first); },
                testing::ThrowsMessage<ProtocolError>(testing::HasSubstr(example.second)));
  }
}

TEST(ShapeQueries, AreRefusedWithTheReason) {
  for (const auto& example : Examples{
           {R"({"kind": "fetch", "tuple": $, "index": -1})", "cannot be negative"},
           {R"({"kind": "lookup", "record": $, "key": "bool"})", "a key domain is"},
           {R"({"kind": "apply", "function": $, "argument": $, "arguments": []})", "not both"},
           {R"({"kind": "member", "term": $, "element": {"kind": "nary-function", "arity": 2,
                "pairs": [{"argument": %, "result": %}]}})",
            "a tuple of 2 components"},
       }) {
    EXPECT_THAT([&] { read_query_tree(filled(example.first)); },
                testing::ThrowsMessage<ProtocolError>(testing::HasSubstr(example.second)));
  }
}

}  // namespace
}  // namespace roworacle::protocol
