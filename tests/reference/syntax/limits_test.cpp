// Unless a test says otherwise it runs on the ordinary stack, which a recursion along a chain would use up.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "reference/syntax/input_limits.h"
#include "reference/syntax/stack.h"
#include "tests/reference/syntax/reading.h"

namespace roworacle {
namespace {

using testing::HasSubstr;

// `pattern` has the number of a link for {0}, and that of the next one for {1}.
std::string links(std::string_view pattern, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
  return text;
}

std::vector<std::string> nested_queries(std::size_t depth) {
  const auto around = [&](std::string_view before, std::string_view after) {
    return repeated(before, depth) + "1" + repeated(after, depth);
  };
  return {"empty " + around("(", ")"),
          "empty " + around("{a: ", "}"),
          "empty " + around("~", ""),
          "empty " + around("", "?"),
          "empty " + around("1 -> ", ""),
          "empty " + around("mu X. ", ""),
          "type I('a) = {i: 'a}; empty " + around("I(", ")"),
          "member " + around("{a = ", "}") + " of any",
          "member " + around("fun{1 => ", "}") + " of any",
          "empty " + around("(", ",)"),
          "empty " + around("cons(1, ", ")"),
          "empty " + around("fn() -> ", ""),
          "empty " + around("{..: ", "}"),
          "member " + around("cons(1, ", ")") + " of any",
          "member " + around("{[", "] = 1}") + " of any",
          "eval " + around("{a = ", "}"),
          "eval " + around("", " 1"),
          "eval " + around("", ".a")};
}

TEST(Limits, ChainsOfConnectivesAreFlat) {
  const std::string sum = "empty " + links("{0} | ", 100'000) + "none";
  EXPECT_TRUE(reprinted(sum) == sum);
  EXPECT_TRUE(reprinted("empty any" + repeated(" \\ 1 & 2", 50'000)) ==
              "empty any" + repeated(" & 2", 50'000) + repeated(" \\ 1", 50'000));
}

TEST(Limits, TuplesAndKeysAreFlat) {
  const std::string tuple = "(" + links("{0}, ", 10'000) + "1)";
  const std::string query = "member (" + tuple + ", {" + links("[{0}] = 1, ", 10'000) + "[[]] = 1}) of " + tuple;
  EXPECT_TRUE(reprinted(query) == query);
}

TEST(Limits, RingsOfDefinitionsAreFlat) {
  const std::string ring = links("A{0} = {{a: A{1}}} and ", 20'000) + "A20000 = A0 | 1";
  const std::string printed = reprinted("empty A0 where " + ring);
  EXPECT_THAT(printed, testing::EndsWith("and X20001 = X1 | 1)"));
  EXPECT_TRUE(reprinted("type " + ring + "; empty A0") == printed);
}

TEST(Limits, ATermDeeperThanTheReadersLimitPrintsInPieces) {
  run_on_large_stack([] {
    const Query query = read_query("empty A0 where " + links("A{0} = {{a: A{1}}} and ", 30'000) + "A30000 = 1").query;
    const Term term = query.as<Emptiness>()->term;
    EXPECT_EQ(read_term(print(term), query), term);
  });
}

TEST(Limits, NestingReadsUpToItsLimitOnALargeStack) {
  run_on_large_stack([] {
    for (const std::string& text : nested_queries(kDeepestNesting)) EXPECT_NO_THROW(reprinted(reprinted(text)));
    for (const std::string& text : nested_queries(kDeepestNesting + 2)) {
      EXPECT_THAT(first_error(text), HasSubstr("the limit is 20000 levels"));
    }
  });
}

TEST(Limits, NestingOverflowsNoStack) {
  for (const std::string& text : nested_queries(100'000))
    EXPECT_THAT(first_error(text), HasSubstr("nested too deeply"));
}

TEST(Limits, DeepValuesAreDestroyedWithoutRecursion) {
  ElementPtr element = make_element(Other{});
  const std::weak_ptr<const Element> innermost = element;
  for (int i = 0; i < 200'000; ++i) element = make_element(Entries{{{"a", element}}});
  element.reset();
  EXPECT_TRUE(innermost.expired());

  const std::string record = "eval {" + links("f{0} = 1, ", 100'000) + "last = 1}";
  EXPECT_TRUE(reprinted(record) == record);
  EXPECT_THAT(reprinted("let x0 = 1;" + links("let x{1} = x{0};", 50'000) + "eval x50000"),
              testing::StartsWith("let x0 = 1;\nlet x1 = x0;\n"));
}

TEST(Limits, AnExplosionOfAliasesIsRefused) {
  const std::string doubling = "type A0('a) = {a: 'a};" + links("type A{1}('a) = A{0}(A{0}('a));", 60);
  EXPECT_EQ(reprinted(doubling + "empty A1(1)"), "empty {a: {a: 1}}");
  EXPECT_THAT(first_error(doubling + "empty A60(1)"), HasSubstr("expansion of aliases is too large"));
}

TEST(Limits, SharedAliasesAreExpandedOnce) {
  EXPECT_LT(reprinted("type A0 = 1;" + links("type A{1} = A{0} -> A{0};", 100) + "empty A100").size(), 10'000);
}

}  // namespace
}  // namespace roworacle
