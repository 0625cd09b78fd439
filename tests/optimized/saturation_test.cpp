#include <gtest/gtest.h>

#include "tests/optimized/ask.h"

namespace roworacle::optimized {
namespace {

std::size_t count_solutions(const std::string& constraints, std::uint64_t steps) {
  const Query query = read_query("tally " + constraints).query;
  Budget budget(steps);
  const Tallied tallied = Engine().tally(*query.as<Tally>(), *query.terms, budget);
  EXPECT_TRUE(tallied.complete);
  return tallied.solutions.size();
}

// If a variable has an integer, the next has all. The links come out of order, and have 2^30 combinations of ways.
std::string chain(char name) {
  return joined(30, ", ", [&](int place) {
    const int i = place * 7 % 30;
    return fmt::format("{{a: '{0}{1}, b: int}} <= {{a: ~int, b: any}} | {{a: any, b: '{0}{2}}}", name, i, i + 1);
  });
}

TEST(Saturation, PropagatesABoundAlongAChain) {
  EXPECT_EQ(count_solutions(chain('x') + ", int <= 'x0", 1'000'000), 1U);
  EXPECT_EQ(count_solutions(chain('x') + ", 'x30 <= atom", 1'000'000), 1U);
  EXPECT_EQ(count_solutions(chain('x') + ", int <= 'x0, 'x30 <= atom", 1'000'000), 0U);
}

// The knot says that 1 lies in both of 'x and 'y or in neither, and also in just one.
TEST(Saturation, RefutesAGroupWithoutTheChoicesOfOthers) {
  const std::string free = joined(
      30, ", ", [](int i) { return fmt::format("{{a: 'a{0}, b: 'b{0}}} <= {{a: 1, b: any}} | {{a: any, b: 1}}", i); });
  const std::string knot =
      "{a: 'x, b: 1} <= {a: ~1, b: any} | {a: any, b: 'y}, {a: 'y, b: 1} <= {a: ~1, b: any} | {a: any, b: 'x}, "
      "{a: 1, b: 1} <= {a: 'x, b: any} | {a: any, b: 'y}, {a: 'x, b: 'y} <= {a: ~1, b: any} | {a: any, b: ~1}";
  EXPECT_EQ(count_solutions(free + ", " + knot, 200'000), 0U);
}

TEST(Saturation, CombinesTheSolutionsOfIndependentGroups) {
  EXPECT_EQ(count_solutions("{a: 'a, b: 'b} <= none, {a: 'c, b: 'd, c: 'e} <= none", 100'000), 6U);
}

TEST(Saturation, JoinsTheGroupsThatALaterConstraintLinks) {
  EXPECT_EQ(count_solutions("1 <= 'a, 'b <= 2, 'c <= 'd, 'a <= 'c, 'd <= 'b", 100'000), 0U);
}

}  // namespace
}  // namespace roworacle::optimized
