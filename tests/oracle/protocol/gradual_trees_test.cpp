// The trees of `dynamic`, its bounds and the named relations.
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

namespace roworacle::protocol {
namespace {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

Json tree_of_text(const std::string& text) { return Json::parse(write_tree(read_query(text).query).value()); }

// `$` stands for the tree of `int`, and `?` for that of `dynamic`.
Json with_leaves(const std::string& pattern) {
  std::string text;
  for (const char byte : pattern)
    text += byte == '$' ? R"({"kind":"int"})" : byte == '?' ? R"({"kind":"dynamic"})" : std::string(1, byte);
  return Json::parse(text);
}

auto is_refused_with(const std::string& message) {
  return testing::ThrowsMessage<ProtocolError>(testing::HasSubstr(message));
}

TEST(GradualTrees, AreAsDocumented) {
  for (const auto& [text, tree] : TextPairs{
           {"disjoint(dynamic, int)", R"({"kind": "disjoint", "left": ?, "right": $})"},
           {"assignable(int, dynamic)", R"({"kind": "assignable", "left": $, "right": ?})"},
           {"compatible(dynamic, int)", R"({"kind": "compatible", "left": ?, "right": $})"},
           {"lower(dynamic)", R"({"kind": "lower", "term": ?})"},
           {"upper({a: dynamic?})", R"({"kind": "upper", "term": {"kind": "record", "tail": "closed",
                                        "fields": [{"label": "a", "optional": true, "type": ?}]}})"},
       }) {
    EXPECT_EQ(tree_of_text(text), with_leaves(tree));
    EXPECT_EQ(print(read_query_tree(with_leaves(tree))), text);
  }
}

TEST(GradualTrees, KeepKindsAndCycles) {
  for (const std::string text : {"disjoint(row{-a, b: dynamic}, ~row{-a, ..})", "assignable(dynamic?, ^f)",
                                 "compatible(mu X. (X, dynamic), mu X. dynamic -> X)", "lower(row{-a, b: dynamic})"}) {
    EXPECT_EQ(print(read_query_tree(tree_of_text(text))), text);
  }
}

TEST(GradualTrees, AreRefusedWhereTheTextIs) {
  for (const auto& [tree, message] : TextPairs{
           {R"({"kind": "member", "element": {"kind": "other"}, "term": ?})", "no meaning in `member`"},
           {R"({"kind": "subst", "term": $, "bindings": {"'a": ?}})", "no meaning in `subst`"},
           {R"({"kind": "apply", "function": $, "arguments": [$, ?]})", "no meaning in `apply`"},
           {R"({"kind": "domain", "function": {"kind": "recursive", "body": {"kind": "reference", "name": "x"},
                "definitions": {"x": {"kind": "cons", "head": ?, "tail": {"kind": "reference", "name": "x"}}}}})",
            "no meaning in `domain`"},
           {R"({"kind": "solvable", "constraints": [{"kind": "subtype", "left": $, "right": ?}], "fixed": []})",
            "no meaning in `tally` or `solvable`"},
           {R"({"kind": "tally", "constraints": [{"kind": "disjoint", "left": $, "right": $}], "fixed": []})",
            "is no kind of query here"},
           {R"({"kind": "disjoint", "left": $})", "right"},
       }) {
    const Json query = with_leaves(tree);
    EXPECT_THAT([&] { read_query_tree(query); }, is_refused_with(message)) << tree;
  }
}

TEST(GradualTrees, AnswerOnlyTheQueriesThatAdmitDynamic) {
  const Query select = read_query("select({a: int}, a)").query;
  EXPECT_EQ(print(read_answer(with_leaves(R"({"kind": "union", "members": [$, ?]})"), select)), "int | dynamic");
  for (const auto& [text, pattern] : TextPairs{{"apply(int -> int, int)", "?"},
                                               {"domain(int -> int)", R"("int | dynamic")"},
                                               {"tally 'a <= int", R"([{"'a": ?}])"}}) {
    const Query query = read_query(text).query;
    const Json answer = with_leaves(pattern);
    EXPECT_THAT([&] { read_answer(answer, query); }, is_refused_with("no meaning in an answer to this query")) << text;
  }
}

TEST(GradualTrees, ABoundHasTheKindOfItsTerm) {
  const Query query = read_query("upper(row{-a, b: dynamic})").query;
  EXPECT_EQ(print(read_answer("row{-a, b: any}", query)), "row{-a, b: any}");
  EXPECT_THAT([&] { read_answer("any", query); }, is_refused_with("must have the kind"));
}

}  // namespace
}  // namespace roworacle::protocol
