#include <gtest/gtest.h>

#include "tests/optimized/holds.h"

namespace roworacle::optimized {
namespace {

// If one field is an integer, so is the next. The normal form has 2^count clauses.
std::string implications(int count, int missing) {
  const auto link = [&](int i) {
    return i == missing ? "any" : fmt::format("({{f{}: ~int, ..}} | {{f{}: int, ..}})", i, i + 1);
  };
  return "({f0: int, ..} & " + joined(count, " & ", link) + ")";
}

TEST(Junctions, FollowAChainOfImplications) {
  EXPECT_TRUE(holds(implications(100, -1) + " <= {f100: int, ..}", 1'000'000));
  EXPECT_FALSE(holds(implications(100, 50) + " <= {f100: int, ..}", 1'000'000));
}

// One specimen for each link would take quadratically many steps.
TEST(Junctions, FollowALongChainOfImplicationsAtOnce) {
  EXPECT_TRUE(holds(implications(2000, -1) + " <= {f2000: int, ..}", 500'000));
  EXPECT_FALSE(holds(implications(2000, 1000) + " <= {f2000: int, ..}", 1'000'000));
}

TEST(Junctions, FollowAChainOfImplicationsBetweenComponents) {
  const auto at = [](int index, const char* type) {
    return "(" + joined(index, "", [](int) { return "any, "; }) + type + ", ..)";
  };
  const auto chain = [&](int missing) {
    return at(0, "int") + " & " + joined(150, " & ", [&](int i) {
             return i == missing ? "any" : "(" + at(i, "~int") + " | " + at(i + 1, "int") + ")";
           });
  };
  EXPECT_TRUE(holds(chain(-1) + " <= " + at(150, "int"), 3'000'000));
  EXPECT_FALSE(holds(chain(75) + " <= " + at(150, "int"), 3'000'000));
}

TEST(Junctions, TakeWhatAllClausesOfAMemberAgreeOnWithoutBranching) {
  const std::string members = joined(
      40, " & ", [](int i) { return fmt::format("({{f{0}: int, g{0}: 1, ..}} | {{f{0}: atom, h{0}: 1, ..}})", i); });
  const auto fields = [](int narrow) {
    return joined(40, ", ", [&](int i) { return fmt::format("f{}: {}", i, i == narrow ? "int" : "int | atom"); });
  };
  EXPECT_TRUE(holds(members + " <= {" + fields(-1) + ", ..}", 500'000));
  for (const int narrow : {0, 39}) EXPECT_FALSE(holds(members + " <= {" + fields(narrow) + ", ..}", 500'000));
}

// Propagation reads only so many clauses of a member, and those that it has not read may allow more.
TEST(Junctions, LoseNoClauseOfALargeMember) {
  const std::string large = joined(100, " | ", [](int i) { return fmt::format("{{f10: {0}, g{0}: 1, ..}}", i); });
  for (const int kept : {0, 50, 99}) {
    EXPECT_FALSE(holds(fmt::format(
        "{{f0: int, ..}} & {} & ({}) <= {{f10: int \\ {}, ..}}",
        joined(10, " & ", [](int i) { return fmt::format("({{f{}: ~int, ..}} | {{f{}: int, ..}})", i, i + 1); }), large,
        kept)));
  }
}

TEST(Junctions, CompareLongUnionsOfIntersections) {
  const auto members = [](int count, const char* payload) {
    return joined(count, " | ",
                  [&](int i) { return fmt::format("{{a{0}: {1}, ..}} & {{b{0}: {1}, ..}}", i, payload); });
  };
  EXPECT_TRUE(holds(members(500, "int") + " <= " + members(500, "any"), 500'000));
  EXPECT_FALSE(holds(members(500, "int") + " <= " + members(499, "any"), 2'000'000));
}

TEST(Junctions, NeedEachOfTheirMembers) {
  for (int missing = 0; missing < 12; ++missing) {
    EXPECT_TRUE(holds(implications(12, -1) + " <= " + implications(12, missing))) << missing;
    EXPECT_FALSE(holds(implications(12, missing) + " <= " + implications(12, -1))) << missing;
  }
}

TEST(Junctions, StandInsideEachConstructor) {
  for (const char* form : {"{{a: {}}}", "{{a: {}?}}", "(1, {})", "list({})", "1 -> {}", "mu X. 1 | {{a: {}, b: X}}"}) {
    const auto around = [&](const std::string& part) { return "(" + fmt::format(fmt::runtime(form), part) + ")"; };
    EXPECT_TRUE(holds(around(implications(30, -1)) + " <= " + around("{f30: int, ..}"), 500'000)) << form;
    EXPECT_FALSE(holds(around(implications(30, 7)) + " <= " + around("{f30: int, ..}"), 500'000)) << form;
  }
}

TEST(Junctions, TakeInAnInnerJunctionOnce) {
  const auto members = [](char name) {
    return joined(9, " & ", [&](int i) { return fmt::format("('{0}{1} | {{{0}{1}: int, ..}})", name, i); });
  };
  EXPECT_FALSE(holds(members('a') + " & (" + members('b') + ") <= none", 100'000));
}

TEST(Junctions, TakeMembersWithVariablesOfTheirOwn) {
  for (const char* form : {"'v{0} & {{a: {1}}}", "{{a: {1}, ..r{0}}}", "{{a: ^f{0}, ..}} & {{b: {1}, ..}}"}) {
    const auto members = [&](int count, const char* payload) {
      return joined(count, " | ", [&](int i) { return fmt::format(fmt::runtime(form), i, payload); });
    };
    EXPECT_TRUE(holds(members(40, "1") + " <= " + members(40, "int"), 500'000)) << form;
    EXPECT_FALSE(holds(members(40, "1") + " <= " + members(39, "int"), 500'000)) << form;
  }
}

TEST(Junctions, LeaveTheEngineFitForUseAfterItsBudgetEndedAtAnyPoint) {
  const std::string text = implications(10, 4) + " <= {f10: int, ..}";
  after_each_interruption(text,
                          [&](Engine& engine, std::uint64_t steps) { ASSERT_FALSE(holds(engine, text)) << steps; });
}

// One member at a time would take quadratically many steps.
TEST(Junctions, SatisfyManyIndependentMembersAtOnce) {
  const std::string members =
      joined(2000, " & ", [](int i) { return fmt::format("({{a{0}: int, ..}} | {{b{0}: int, ..}})", i); });
  EXPECT_FALSE(holds(members + " <= none", 300'000));
}

TEST(Junctions, AreNotMadeOfMembersThatShareTheirVariable) {
  EXPECT_TRUE(
      holds("'a & 0..1999 <= " + joined(2000, " | ", [](int i) { return fmt::format("'a & {}", i); }), 300'000));
}

}  // namespace
}  // namespace roworacle::optimized
