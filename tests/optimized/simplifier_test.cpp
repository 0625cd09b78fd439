#include <gtest/gtest.h>

#include "tests/optimized/ask.h"

namespace roworacle::optimized {
namespace {

std::string simplified(const std::string& term) { return result_of("subst(" + term + ", 'unused := none)"); }

TEST(Simplifier, WritesConstantsPlainly) {
  EXPECT_EQ(simplified(R"((int | bool) \ int)"), "bool");
  EXPECT_EQ(simplified("1..3 | 4..6 | :b | :a"), "1..6 | :a | :b");
  EXPECT_EQ(simplified("*..-1 | 1..*"), R"(int \ 0)");
  EXPECT_EQ(simplified(R"(any \ int \ float)"), "~(int | float)");
  EXPECT_EQ(simplified(R"(int \ *..1000000000000000000)"), R"(int \ *..1000000000000000000)");
}

TEST(Simplifier, LeavesOutEmptyAndRedundantMembers) {
  EXPECT_EQ(simplified("{a: int} | {b: mu X. {c: X}} | {a: 1}"), "{a: int}");
  EXPECT_EQ(simplified("(int -> int) & (1 -> any)"), "int -> int");
  EXPECT_EQ(simplified(R"('a \ int | int)"), "'a | int");
  EXPECT_EQ(simplified(R"(^f \ absent | absent)"), "^f?");
}

TEST(Simplifier, MergesRecords) {
  EXPECT_EQ(simplified("{a: int, ..} & {b: 1, ..r}"), "{b: 1, ..r} & {a: int, ..}");
  EXPECT_EQ(simplified(R"({a: int | bool, b: 1} \ {a: int, ..})"), "{a: bool, b: 1}");
  EXPECT_EQ(simplified("{a: true, b: 1} | {a: false, b: 1} | {a: bool}"), "{a: bool, b: 1?}");
}

TEST(Simplifier, ClosesRecursionAtTheFirstEquivalentType) {
  EXPECT_EQ(simplified(":nil | {t: mu X. :nil | {t: :nil | {t: X}}}"), "mu X. :nil | {t: X}");
}

TEST(Operators, ProjectThroughManyNegatedRecordsWithoutTryingTheirSubsets) {
  const std::string removed = joined(60, " | ", [](int i) { return fmt::format("{{k: {0}, f{0}: int, ..}}", i); });
  EXPECT_EQ(result_of("select({k: int, f7: 1, ..} \\ (" + removed + "), k)", 100'000), R"(int \ 7)");
}

}  // namespace
}  // namespace roworacle::optimized
