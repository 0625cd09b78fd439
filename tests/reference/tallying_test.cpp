#include <gtest/gtest.h>

#include <algorithm>

#include "reference/tallying/search.h"
#include "reference/tallying/solutions.h"
#include "tests/reference/written.h"

namespace roworacle::reference {
namespace {

Trial trial_of(const Query& query) {
  Budget budget;
  return find_small_solution(*query.terms, *query.as<Tally>(), budget);
}

TEST(SmallSolutions, AreFoundAmongThePartsOfTheProblem) {
  for (const char* text : {
           "tally 1 <= int",
           "tally 'x == int, 'y -> 'x == bool -> int",
           "tally {a: ^f} == {a: int?}",
           "tally {a: 1, ..r} == {a: 1, b: bool}",
           "tally {a: 1, b: 2, ..s} <= {a: 1, ..r}, {a: 1, ..r} <= {a: 1, b: 2, ..s} fixed ..s",
           "tally 'x == 'y fixed 'y",
           "tally {a: 1, ..r} == {a: 1, [int]: 2, ..: 3}",
           "tally ('x, ..: 'y) == (list(1), ..: 2)",
       }) {
    const Query query = read_query(text).query;
    const Tally& tally = *query.as<Tally>();
    const Trial trial = trial_of(query);
    ASSERT_TRUE(trial.solution) << text;
    EXPECT_EQ(misfit_of(*trial.solution, tally), std::nullopt) << text;
    EXPECT_TRUE(std::ranges::all_of(inclusions_under(*query.terms, *trial.solution, tally), holds)) << text;
  }
}

TEST(SmallSolutions, AreNotInvented) {
  for (const char* text : {"tally int <= 'x, 'x <= bool", "tally 'x <= int fixed 'x", "tally {a: 'x} == {a: int?}",
                           "tally 'a | 'b | 'c | 'd | 'e | 'f | 'g | 'h | 'i | 'j | 'k | 1 <= 2"}) {
    const Trial trial = trial_of(read_query(text).query);
    EXPECT_FALSE(trial.solution) << text;
    EXPECT_GT(trial.rejected, 0U) << text;
  }
}

}  // namespace
}  // namespace roworacle::reference
