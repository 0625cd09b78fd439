#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/optimized/ask.h"

namespace roworacle::optimized {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

struct Outcome {
  std::vector<std::string> solutions;
  bool complete;
};

Outcome tally(const std::string& constraints, std::uint64_t steps = Budget::kUnlimited) {
  const Query query = read_query("tally " + constraints).query;
  Budget budget(steps);
  const Tallied tallied = Engine().tally(*query.as<Tally>(), *query.terms, budget);
  Outcome outcome{{}, tallied.complete};
  for (const Substitution& solution : tallied.solutions) outcome.solutions.push_back(print(solution));
  return outcome;
}

TEST(Tallying, LeavesAFreshVariableBetweenTheBounds) {
  EXPECT_THAT(tally("1 <= 'a, 'a <= int, 'a1 <= any").solutions, ElementsAre("{'a := 'a2 & int | 1}"));
  EXPECT_THAT(tally("'a == int").solutions, ElementsAre("{'a := int}"));
}

TEST(Tallying, BoundsAVariableUnderEachConstructor) {
  for (const char* form :
       {"({}, ..)", "(..: {})", "list({})", "cons(0, {})", "{{[int]: {}}}", "{{..: {}}}", "fn() -> {}"}) {
    const auto around = [&](const char* part) { return "(" + fmt::format(fmt::runtime(form), part) + ")"; };
    EXPECT_THAT(tally(around("1") + " == " + around("'a")).solutions, ElementsAre("{'a := 1}")) << form;
  }
}

TEST(Tallying, ARestThatIsNotIncludedLeavesTheCoverToOtherRecords) {
  EXPECT_THAT(tally("{a: 'x, [int]: 1} <= {a: 1, [int]: 'y} | {a: 2, ..}").solutions, SizeIs(2));
  EXPECT_THAT(tally("(..: 'a) <= () | (any,)").solutions, ElementsAre("{'a := none}"));
}

TEST(Tallying, StopsAtTheFirstSolutionWhereOneIsEnough) {
  const Query query = read_query("tally ('a, 'b, 'c) <= none").query;
  Budget budget;
  EXPECT_THAT(Engine().tally(*query.as<Tally>(), *query.terms, budget).solutions, SizeIs(3));
  EXPECT_THAT(Engine().first_solution(*query.as<Tally>(), *query.terms, budget).solutions, SizeIs(1));
}

TEST(Tallying, TiesARecursiveFieldAtTheRecordInside) {
  EXPECT_THAT(tally("^f == {a: ^f}?").solutions, ElementsAre("{^f := (mu X. {a: X?})?}"));
}

TEST(Tallying, DoesNotFollowEachPathThroughARecursiveType) {
  const std::string steps = joined(12, " | ", [](int i) { return fmt::format("{{to{0}: X{0}}}", i); });
  const auto equation = [&](int i) { return fmt::format("X{0} = {1} | {{end{0}: 'a}}", i, steps); };
  EXPECT_THAT(tally("(X0 where " + joined(12, " and ", equation) + ") <= none", 200'000).solutions,
              ElementsAre("{'a := none}"));
}

TEST(Tallying, RevisesWhatRestedOnAnInnerCycle) {
  EXPECT_THAT(tally("(X where X = {a: Y | {a: X}, b: Y} and Y = X | {a: 'a | Y}) <= none").solutions,
              ElementsAre("{'a := none}"));
}

TEST(Tallying, KeepsOnlyTheMostGeneralSolutions) {
  EXPECT_THAT(tally("{a: 'x, b: 'y} <= {a: int, b: int}").solutions, SizeIs(3));
  EXPECT_THAT(tally("{a: 'x} <= {a: int} | {a: 'y}, 'y <= int").solutions, SizeIs(1));
}

TEST(Tallying, SolvesUnionsOfRowsThatLackDifferentLabels) {
  const std::string unions =
      "{a: any?, ..r} == {b: 1, c: 1, ..} | {b: 2, c: 2, ..}, {b: any?, ..s} == {a: 1, c: 1, ..} | {a: 2, c: 2, ..}, "
      "{a: any?, ..r} & {b: any?, ..s} <= {a: 1, b: 1, ..}";
  EXPECT_THAT(tally(unions + " | {a: 2, b: 2, ..}").solutions, SizeIs(1));
  const Outcome refuted = tally(unions);
  EXPECT_THAT(refuted.solutions, IsEmpty());
  EXPECT_TRUE(refuted.complete);
}

TEST(Tallying, GivesAShortSolutionWhereTheMostGeneralOneHasMegabytes) {
  const Outcome outcome = tally(
      "{a: 1, b: 2, c: 3, d: 4} <= {a: 1, ..t} & {b: 2, ..r} & {c: 3, ..s}, {a: 1, ..t} == {b: 2, ..r} | {c: 3, ..s}");
  EXPECT_THAT(outcome.solutions, ElementsAre(SizeIs(testing::Lt(2000))));
  EXPECT_FALSE(outcome.complete);
}

TEST(Tallying, FindsOneSolutionWithoutListingAll) {
  const auto first_of = [](const std::string& constraints) {
    const Query query = read_query("solvable " + constraints).query;
    Budget budget(1'000'000);
    return Engine().first_solution(query.as<Solvable>()->problem, *query.terms, budget);
  };
  const std::string pairs = joined(40, ", ", [](int i) { return fmt::format("('a{0}, 'b{0}) <= none", i); });
  EXPECT_THAT(first_of(pairs).solutions, SizeIs(1));

  const std::string alike = joined(40, ", ", [](int i) { return fmt::format("('a & {0}, 'b & {0}) <= none", i % 3); });
  const Tallied refuted = first_of(alike + ", (0, 0) <= ('a, 'b)");
  EXPECT_THAT(refuted.solutions, IsEmpty());
  EXPECT_TRUE(refuted.complete);
}

TEST(Tallying, HarmonisesACycleOfRowsAndTriesEachVariable) {
  const std::string cycle =
      "{a: any?, ..r} & {b: any?, ..s} & {c: any?, ..t} <= none, "
      "{a: any?, ..r} == {b: 1, c: 1, ..} | {b: 2, c: 2, ..}, {b: any?, ..s} == {a: 1, c: 1, ..} | {a: 2, c: 2, ..}, ";
  // Only the last variable can be a product.
  EXPECT_THAT(tally(cycle + "{c: any?, ..t} == {a: 1, b: 2, ..}").solutions, SizeIs(1));
  const Outcome not_found = tally(cycle + "{c: any?, ..t} == {a: 1, b: 1, ..}");
  EXPECT_THAT(not_found.solutions, IsEmpty());
  EXPECT_FALSE(not_found.complete);
}

}  // namespace
}  // namespace roworacle::optimized
