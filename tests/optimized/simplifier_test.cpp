#include <gtest/gtest.h>

#include "tests/optimized/ask.h"

namespace roworacle::optimized {
namespace {

std::string simplified(const std::string& term) { return result_of("simplify(" + term + ")"); }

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

TEST(Simplifier, WritesListsAsLists) {
  EXPECT_EQ(simplified("mu X. [] | cons(1, X) | cons(:a, X)"), "list(1 | :a)");
  EXPECT_EQ(simplified(R"(list(int) \ [])"), "nonempty_list(int, [])");
  EXPECT_EQ(simplified("mu X. cons(1, X | :end)"), "nonempty_list(1, :end)");
  EXPECT_EQ(simplified("mu X. cons(1, X | ~cons(any, any))"), "nonempty_list(1, any)");
  EXPECT_EQ(simplified("cons(1, list(2))"), "cons(1, list(2))");
}

TEST(Simplifier, WritesTuplesByTheirLengths) {
  EXPECT_EQ(simplified("(1, :a) | (2, :a)"), "(1..2, :a)");
  EXPECT_EQ(simplified(R"((..: int) \ (1, ..))"), R"(() | (int \ 1, ..: int))");
  EXPECT_EQ(simplified("(any, ..) & (..: none)"), "none");
}

TEST(Simplifier, WritesOnlyTheDomainsThatDifferFromTheRest) {
  EXPECT_EQ(simplified("{[int]: 1, [atom]: int, ..: int}"), "{[int]: 1, ..: int}");
  EXPECT_EQ(simplified("{a: 1?, [atom]: 1} & {..: int}"), "{[atom]: 1}");
  EXPECT_EQ(simplified("{..: any}"), "{..}");
}

TEST(Operators, MoveARestPastTheComponentsBeforeIt) {
  EXPECT_EQ(result_of("insert((1, ..: 2) & (any, any, ..), 2, :x)"), "(1, 2, :x, ..: 2)");
  EXPECT_EQ(result_of(R"(remove((any, ..) & (..: 1 | 2) \ (..: 1), 0))"), "(..: 1..2)");
  EXPECT_EQ(result_of(R"(fetch((any, ..: 1 | 2) \ (any,) \ (any, 1, ..), 1))"), "2");
}

TEST(Operators, LookUpOnlyWhatSomeRecordHolds) {
  EXPECT_EQ(result_of(R"(lookup({a: 1 | 2, [atom]: 3} \ {a: 1, ..}, atom))"), "2..3");
  EXPECT_EQ(result_of(R"(lookup({[int]: 1} | {[int]: 2} \ {..: int}, int))"), "1");
}

TEST(Operators, ProjectThroughManyNegatedRecordsWithoutTryingTheirSubsets) {
  const std::string removed = joined(60, " | ", [](int i) { return fmt::format("{{k: {0}, f{0}: int, ..}}", i); });
  EXPECT_EQ(result_of("select({k: int, f7: 1, ..} \\ (" + removed + "), k)", 100'000), R"(int \ 7)");
}

}  // namespace
}  // namespace roworacle::optimized
