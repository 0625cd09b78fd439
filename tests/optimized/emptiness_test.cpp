#include <gtest/gtest.h>

#include "tests/optimized/holds.h"

namespace roworacle::optimized {
namespace {

TEST(Emptiness, TellsOpenFromClosedAndOptionalFromAbsent) {
  EXPECT_TRUE(holds("{a: int} <= {a: int, b: int?}"));
  EXPECT_FALSE(holds("{a: int, ..} <= {a: int} | {a: int, z: any}"));
  EXPECT_FALSE(holds("{a: any?} <= {}"));
  EXPECT_TRUE(holds("{a: int?} <= {} | {a: int}"));
}

TEST(Emptiness, ATupleHasNoGap) {
  EXPECT_TRUE(holds("(any, ..) <= (any,) | (any, any, ..)"));
  EXPECT_TRUE(holds("(..: 1) <= () | (1,) | (1, 1) | (any, any, 1, ..)"));
  EXPECT_FALSE(holds("(..: 1) <= () | (1,) | (any, any, 1, ..)"));
  EXPECT_FALSE(holds("(..: 1..3) <= (..: 1 | 2) | (..: 2 | 3) | (..: 1 | 3) | (any, any, any)"));
}

TEST(Emptiness, TakesASpareKeyForEachRestThatItMustLeave) {
  EXPECT_FALSE(holds("{[atom]: 1 | 2} <= {[atom]: 1} | {z: any?, [atom]: 2}"));
  EXPECT_FALSE(holds("{..: 1} <= {[int]: none, ..} | {[float]: none, ..} | {[string]: none, ..} | {[atom]: none, ..}"));
  EXPECT_FALSE(holds("row{-z, [atom]: 1} <= row{-z}"));
  EXPECT_TRUE(holds("{[int]: mu X. (X,)} <= {}"));
  EXPECT_TRUE(holds("{a: :x, [atom]: 1} & {b: any, ..} <= {a: atom, b: 1, ..: int}"));
}

TEST(Emptiness, KeepsAritiesApart) {
  EXPECT_FALSE(holds("(fn() -> 1) | (fn(1, 1) -> 1) <= (fn() -> 1) | (fn(1, 1, 1) -> any) | (none -> any)"));
  EXPECT_FALSE(holds("fn(1, 1) -> 1 <= fn(1, 1 | 2) -> 1"));
  EXPECT_TRUE(holds("fn(1, 1) -> 1 <= fn(1, mu X. (X,)) -> none"));
}

TEST(Emptiness, CutsLargeUnionsOfTuplesAndCellsAtPivots) {
  for (const char* form : {"({}, :k{})", "({}, (1, :k{}), ..)", "cons({}, cons(:k{}, []))", "{{a: ({}, :k{})}}"}) {
    const auto members = [&](const char* first) {
      return joined(2000, " | ", [&](int i) { return fmt::format(fmt::runtime(form), first, i); });
    };
    EXPECT_TRUE(holds(members("1") + " <= " + members("int"), 2'000'000)) << form;
  }
}

TEST(Emptiness, TakesTheListsOfAUnionOneByOne) {
  const auto lists = [](const char* first) {
    return joined(2000, " | ", [&](int i) { return fmt::format("list(({}, :k{}))", first, i); });
  };
  EXPECT_TRUE(holds(lists("1") + " <= " + lists("int"), 3'000'000));
}

TEST(Emptiness, DecidesLongTuples) {
  const auto tuple = [](const char* component) {
    return "(" + joined(10'000, ", ", [&](int) { return component; }) + ")";
  };
  EXPECT_TRUE(holds(tuple("1") + " <= " + tuple("int"), 200'000));
  EXPECT_TRUE(holds("(..: 1) <= (..: int) | " + tuple("atom"), 200'000));
  EXPECT_FALSE(holds(tuple("int") + " <= (..: 1)", 200'000));
}

TEST(Emptiness, AnArrowWithoutADomainHoldsEveryFunction) {
  EXPECT_TRUE(holds("int -> int <= none -> none"));
  EXPECT_FALSE(holds("none -> any <= int -> any"));
}

TEST(Emptiness, DropsWhatRestedOnAnAssumptionThatFell) {
  // Y is found empty while X is assumed to be, and X then turns out to have an element.
  const std::string types = "where X = {a: Y, b: none?} \\ {a: any} | {c: Y} | {d: {}} and Y = {e: X}";
  EXPECT_FALSE(holds("({p: X, q: Y} " + types + ") <= none"));
  EXPECT_TRUE(holds("(X where X = {a: Y} | {b: X} and Y = {e: X}) <= none"));
}

TEST(Emptiness, CompilesCopiesOfARecursiveTypeAsOne) {
  const auto ring = [](int stops, const std::string& last_base) {
    const auto stop = [&](int i) {
      return fmt::format("X{} = {{a: X{}}} | {}", i, (i + 1) % stops, i + 1 == stops ? last_base : "int");
    };
    return "(X0 where " + joined(stops, " and ", stop) + ")";
  };
  // The two rings have 3,599 pairs of stops.
  EXPECT_TRUE(holds(ring(59, "int") + " <= " + ring(61, "int"), 2000));
  EXPECT_FALSE(holds(ring(59, "int") + " <= " + ring(61, "0")));
  EXPECT_TRUE(holds("{a: {a: (mu X. {a: X?})?}?} <= mu Y. {a: Y?}"));
}

TEST(Emptiness, FindsASmallElementBesideALongSearch) {
  const auto ring = [](int stops, const std::string& base, const std::string& first_base) {
    const auto stop = [&](int i) {
      return fmt::format("X{} = {{a: X{}}} | {}", i, (i + 1) % stops, i == 0 ? first_base : base);
    };
    return "(X0 where " + joined(stops, " and ", stop) + ")";
  };
  // The one ring is in the other, which shows only after 164,009 pairs of stops.
  const std::string narrow = "{c: " + ring(401, "0", "1") + "}";
  const std::string wide = "{c: " + ring(409, "int", "int | atom") + "}";
  EXPECT_FALSE(holds(narrow + " | {d: {e: int}} <= " + wide + " | {d: {e: 0}}", 200'000));
  EXPECT_FALSE(holds("{d: {e: int}} | " + narrow + " <= {d: {e: 0}} | " + wide, 200'000));
}

TEST(Emptiness, IsFitForUseAfterItsBudgetEndedAtAnyPoint) {
  const std::string text = "(X where X = {a: Y} | {b: {c: 1}} and Y = {e: X, f: Y?}) <= (mu Z. {a: any} | {b: Z})";
  int interrupted = 0;
  for (std::uint64_t steps = 1; steps < 200; ++steps) {
    Engine engine;
    try {
      search(engine, text, steps);
    } catch (const OutOfBudget&) {
      ++interrupted;
    }
    EXPECT_FALSE(holds(engine, text)) << steps;
  }
  EXPECT_GT(interrupted, 10);
}

// Comparing every pair of members would take a million steps.
TEST(Emptiness, IndexesALargeUnionByANestedField) {
  const auto members = [](int count, const std::string& rest) {
    return joined(count, " | ", [&](int i) { return fmt::format("{{h: {{k: {}}}, {}}}", i, rest); });
  };
  EXPECT_TRUE(holds(members(1000, "v: 1") + " <= " + members(1000, "v: int, .."), 500'000));
  EXPECT_FALSE(holds(members(1000, "v: 1") + " <= " + members(999, "v: int, .."), 500'000));
}

TEST(Emptiness, IndexesALargeUnionByItsLabels) {
  const auto members = [](int count, const std::string& field) {
    return joined(count, " | ", [&](int i) { return fmt::format("{{h: {{f{}: {}}}}}", i, field); });
  };
  EXPECT_TRUE(holds(members(1000, "1") + " <= " + members(1000, "int"), 600'000));
  EXPECT_FALSE(holds(members(1000, "1") + " <= " + members(999, "int"), 600'000));
}

// Each right side has a complement of 2^30 clauses.
TEST(Emptiness, TakesAUnionOfIntersectionsApart) {
  const auto records = [](int count, const std::string& field) {
    return joined(count, " | ", [&](int i) { return fmt::format("{{a{0}: {1}, ..}} & {{b{0}: {1}, ..}}", i, field); });
  };
  const auto arrows = [](int count, const std::string& result) {
    return joined(count, " | ", [&](int i) { return fmt::format("({0} -> {1}) & (:a{0} -> {1})", i, result); });
  };
  EXPECT_TRUE(holds(records(30, "1") + " <= " + records(30, "int"), 500'000));
  EXPECT_FALSE(holds(records(31, "1") + " <= " + records(30, "int"), 500'000));
  EXPECT_TRUE(holds(arrows(30, "1") + " <= " + arrows(30, "int"), 500'000));
  EXPECT_FALSE(holds(arrows(31, "1") + " <= " + arrows(30, "int"), 500'000));
}

// The left side has 2^30 clauses, of which two are not empty.
TEST(Emptiness, WalksAnIntersectionOfUnionsWhole) {
  const std::string chain = joined(30, " & ", [](int i) {
    return fmt::format("({{k{0}: int, k{1}: int, ..}} | {{k{0}: atom, k{1}: atom, ..}})", i, i + 1);
  });
  EXPECT_TRUE(holds(chain + " <= {k0: int, k30: int, ..} | {k0: atom, k30: atom, ..}", 500'000));
}

TEST(Emptiness, GivesUpOnAPigeonholeProblem) {
  const int pigeons = 12;
  const std::string roost = joined(pigeons, ", ", [&](int i) { return fmt::format("p{}: 2..{}", i, pigeons); });
  std::string crowded = "none";
  for (int hole = 2; hole <= pigeons; ++hole) {
    for (int i = 0; i < pigeons; ++i) {
      for (int j = 0; j < i; ++j) crowded += fmt::format(" | {{p{}: {}, p{}: {}, ..}}", i, hole, j, hole);
    }
  }
  Engine engine;
  EXPECT_THROW(search(engine, "{" + roost + "} <= " + crowded, 300'000), OutOfBudget);
}

}  // namespace
}  // namespace roworacle::optimized
