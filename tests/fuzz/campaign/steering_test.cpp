#include "fuzz/campaign/triage/steering.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "fuzz/campaign/triage/form.h"
#include "fuzz/shrinker/shrinker.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

// Whether both sides are records, and one has a label that the other lacks.
bool has_extra_label(const Query& query, bool on_the_left) {
  const auto* relation = query.as<Relation>();
  if (relation == nullptr || !relation->left->is<Record>() || !relation->right->is<Record>()) return false;
  const Labels left = row_of(relation->left)->labels();
  const Labels right = row_of(relation->right)->labels();
  return on_the_left ? !std::ranges::includes(right, left) : !std::ranges::includes(left, right);
}

const char* const kKnownForm = "{} <= {a: none}";

TEST(Steering, AFailureOfASecondBugDoesNotSlipIntoTheKnownForm) {
  const auto fails = [](const Query& query) { return has_extra_label(query, false) || has_extra_label(query, true); };
  const Query failure = read_query("{a: int, b: atom} <= {a: int}").query;
  ASSERT_EQ(form_of(shrink(failure, {}, fails), {}), kKnownForm);

  Steering steering;
  steering.avoid(kKnownForm);
  EXPECT_EQ(form_of(steering.shrink(failure, {}, fails, 5000), {}), "{a: none} <= {}");
}

TEST(Steering, AFailureOfTheKnownBugStillEndsInItsForm) {
  const auto fails = [](const Query& query) { return has_extra_label(query, false); };
  Steering steering;
  steering.avoid(kKnownForm);
  EXPECT_EQ(form_of(steering.shrink(read_query("{a: int, ..} <= {a: int, b: atom}").query, {}, fails, 5000), {}),
            kKnownForm);
}

}  // namespace
}  // namespace roworacle::fuzz
