// The encoding of tuples, lists, arities and key domains.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <string>

#include "tests/oracle/smt_fixture.h"

namespace roworacle::smt {
namespace {

using testing::StartsWith;

std::string repeated(std::string_view text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

TEST_F(Smt, KeepsTheKindsApart) {
  EXPECT_EQ(search("(..) & ({..} | [] | cons(any, any) | (none -> any) | (fn() -> any)) <= none"), "exhausted");
  EXPECT_EQ(search("any <= (..) | [] | cons(any, any) | {..}"), "0");
  EXPECT_EQ(search("any <= int | (..) | [] | cons(any, any) | (fn() -> any)"), "other");
  EXPECT_EQ(search("[] | () <= (..)"), "[]");
}

TEST_F(Smt, KnowsTheLengthsThatOnlyNegationsGive) {
  EXPECT_EQ(search("(..) <= () | (any,) | (any, any, any, ..)"), "(0, 0)");
  EXPECT_EQ(search("(..) <= () | (any,) | (any, any)"), "(0, 0, 0)");
  EXPECT_EQ(search("(..) <= () | (any,) | (any, any, ..)"), "exhausted");
  EXPECT_EQ(search("(..: none) <= ()"), "exhausted");
  EXPECT_EQ(search("(..: 1) <= ()"), "(1,)");
}

TEST_F(Smt, HoldsTheComponentsOfLongerTuplesToARest) {
  EXPECT_EQ(search("(..: 1) & (any, any) <= (1, 1)"), "exhausted");
  EXPECT_EQ(search("(1, 2, 1) <= (1, ..: 1)"), "(1, 2, 1)");
  EXPECT_EQ(search("(1,) <= (..: 1) \\ (any, any, ..)"), "exhausted");
  EXPECT_EQ(search("(..: int) <= () | (int,) | (int, int, ..: int | string)"), "exhausted");
}

TEST_F(Smt, HasAFurtherComponentForEachNegatedRest) {
  EXPECT_EQ(search("(..: 1..3) <= (..: 2 | 3) | (..: 1 | 3) | (..: 1 | 2)"), "(1, 2, 3)");
  EXPECT_EQ(search("(0, ..: 1 | 2) <= (0, ..: 2) | (any, ..: 1)"), "(0, 1, 2)");
}

TEST_F(Smt, HasADifferentKeyForEachNegatedDomain) {
  const auto two_keys = [&](std::string_view domain) {
    return search(fmt::format("{{[{0}]: 1 | 2}} <= {{[{0}]: 2}} | {{[{0}]: 1}}", domain));
  };
  EXPECT_EQ(two_keys("atom"), "{z = 1, z1 = 2}");
  EXPECT_EQ(two_keys("int"), "{[0] = 1, [1] = 2}");
  EXPECT_EQ(two_keys("float"), "{[0.5] = 1, [1.5] = 2}");
  EXPECT_EQ(two_keys("string"), R"({["0"] = 1, ["1"] = 2})");
  EXPECT_EQ(search("row{-z, z1: absent, ..: 1 | 2} <= row{-z, ..: 2} | row{-z, ..: 1}"), "{z2 = 1, z3 = 2}");
}

TEST_F(Smt, KeepsOneSpareForAConstantThatBreaksSeveralTypes) {
  EXPECT_EQ(search("(..: 1..3 | :x) <= (..: int) | (..: 1..3) | (..: *..5)"), "(:x,)");
  EXPECT_EQ(search("{[int]: 1} <= {[int]: 2} | {[int]: 3}"), "{[0] = 1}");
}

TEST_F(Smt, GivesTheRestAKeyOfNoNamedDomain) {
  EXPECT_EQ(search("{..} <= {[atom]: any}"), "{[0] = 0}");
  EXPECT_EQ(search("{[atom]: none, [int]: none, [float]: none, [string]: none, ..: 1 | 2} <= {..: 2} | {..: 1}"),
            "{[(0,)] = 1, [(1,)] = 2}");
  EXPECT_EQ(search("{[int]: 1} <= {}"), "{[0] = 1}");
  EXPECT_EQ(search("{[int]: atom, ..: string} <= {[string]: string, ..}"), "exhausted");
}

TEST_F(Smt, HoldsALabelToTheDomainOfARecordThatDoesNotListIt) {
  EXPECT_EQ(search("{[atom]: int} <= {a: int?, ..}"), "exhausted");
  EXPECT_EQ(search("{[int]: 1} <= {a: absent, ..}"), "exhausted");
  EXPECT_EQ(search("{a: 1, b: 2} <= {a: 1, [int]: 2, ..: 3}"), "{a = 1, b = 2}");
  EXPECT_EQ(search("{a: :x, [atom]: int} <= none"), "{a = :x}");
}

TEST_F(Smt, HasThePairsOfEachArity) {
  EXPECT_EQ(search("(fn(int, 1) -> :a) & (fn(int, 2) -> :b) <= fn(int, 1 | 2) -> :a | :b"), "exhausted");
  EXPECT_EQ(search("(fn(int, int) -> int) <= fn(none, atom) -> atom"), "exhausted");
  EXPECT_EQ(search("(fn() -> int) & (fn() -> atom) <= fn() -> none"), "exhausted");
  EXPECT_EQ(search("(fn(none, none) -> any) <= (fn(1, 2) -> any) | (3 -> any)"), "fun/2{(1, 2) => error}");
  EXPECT_EQ(search("(fn() -> 1 | 2) <= (fn() -> 2) | (fn() -> 1)"), "fun/0{() => 1, () => 2}");
  EXPECT_EQ(search("(fn(int, int) -> any) <= (int, int) -> any"), "fun/2{}");
}

TEST_F(Smt, EndsANonemptyListInWhatIsNoCell) {
  EXPECT_EQ(search("cons(1, cons(2, [])) <= nonempty_list(1, any)"), "cons(1, cons(2, []))");
  EXPECT_EQ(search("nonempty_list(1, cons(2, [])) <= none"), "bounded");
  EXPECT_EQ(search("nonempty_list(1, 2) <= cons(1, 2) | cons(1, cons(1, cons(any, any)))"), "cons(1, cons(1, 2))");
}

TEST_F(Smt, IsExhaustiveOnCellsButNeverWhereAListLooks) {
  EXPECT_EQ(search("cons(1 | 2, []) <= cons(1, []) | cons(2, any)"), "exhausted");
  EXPECT_EQ(search("list(1) <= list(int)"), "bounded");
  EXPECT_EQ(search("{a: (list(1),)} <= {a: (list(int),)}"), "bounded");
  const auto shorter_than = [](int cells) {
    return repeated("[] | cons(1, ", cells - 1) + "[]" + repeated(")", cells - 1);
  };
  EXPECT_THAT(search("list(1) <= " + shorter_than(40)), StartsWith(repeated("cons(1, ", 40)));
  EXPECT_THAT(search("nonempty_list(1, []) <= " + shorter_than(40)), StartsWith(repeated("cons(1, ", 40)));
}

TEST_F(Smt, SpendsInProportionToTheLengthOfATuple) {
  const auto cost = [&](int length) {
    const std::string integers = repeated("int, ", length);
    Budget budget;
    EXPECT_EQ(search(fmt::format("({0}1 | 2) <= ({0}1, ..: none) | (..: ~1) | (..: int)", integers), budget),
              "exhausted");
    return budget.spent();
  };
  EXPECT_LT(cost(10'000), 12 * cost(1'000));
}

TEST_F(Smt, GivesUpOnManyRestsAgainstALongTuple) {
  std::string rests = "none";
  for (int i = 0; i < 2'000; ++i) rests += fmt::format(" | (..: {})", i);
  Budget budget(2'000'000);
  EXPECT_EQ(search(fmt::format("({}) <= {}", repeated("int, ", 10'000) + "int", rests), budget), "unknown");
}

}  // namespace
}  // namespace roworacle::smt
