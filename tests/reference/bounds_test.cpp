#include "reference/bounds.h"

#include <gtest/gtest.h>

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

#include "reference/enumeration/unpruned.h"
#include "reference/membership.h"
#include "reference/syntax/traversal.h"
#include "reference/syntax/unfolding.h"
#include "tests/reference/written.h"

namespace roworacle::reference {
namespace {

class ReferenceBounds : public testing::Test {
 protected:
  Terms& terms() const { return *context_.terms; }
  Term read(std::string_view text) const { return read_term(text, context_); }
  Bounds unlimited_bounds_of(Term term) const {
    Budget budget;
    return bounds_of(terms(), term, budget);
  }

 private:
  Query context_ = read_query("empty none").query;
};

TEST_F(ReferenceBounds, FollowTheVarianceOfEachPlace) {
  for (const auto& [term, lower, upper] : std::to_array<std::array<std::string_view, 3>>({
           {"dynamic", "none", "any"},
           {"~dynamic", "~any", "~none"},
           {"1 | dynamic & 'x", "1 | none & 'x", "1 | any & 'x"},
           {R"(dynamic \ 1 \ dynamic)", R"(none \ 1 \ any)", R"(any \ 1 \ none)"},
           {"(dynamic -> dynamic) -> dynamic", "(none -> any) -> none", "(any -> none) -> any"},
           {"fn(dynamic, ~dynamic) -> dynamic", "fn(any, ~none) -> none", "fn(none, ~any) -> any"},
           {"(dynamic, ..: dynamic)", "(none, ..: none)", "(any, ..: any)"},
           {"cons(dynamic, list(dynamic))", "cons(none, list(none))", "cons(any, list(any))"},
           {"nonempty_list(dynamic, dynamic)", "nonempty_list(none, none)", "nonempty_list(any, any)"},
           {"{a: dynamic?, [int]: dynamic, ..: dynamic}", "{a: none?, [int]: none, ..: none}",
            "{a: any?, [int]: any, ..: any}"},
           {"~row{-a, b: dynamic, ..r}", "~row{-a, b: any, ..r}", "~row{-a, b: none, ..r}"},
           {"mu X. X -> dynamic", "L where L = U -> none and U = L -> any", "U where L = U -> none and U = L -> any"},
           // Only the name of the other definition leads to `dynamic`.
           {"A where A = (~B,) and B = (A, dynamic)",
            "A where A = (~B,) and B = (C, any) and C = (~D,) and D = (A, none)",
            "C where A = (~B,) and B = (C, any) and C = (~D,) and D = (A, none)"},
       })) {
    const Bounds bounds = unlimited_bounds_of(read(term));
    EXPECT_TRUE(unfold_alike(bounds.lower, read(lower))) << term << " has " << print(bounds.lower);
    EXPECT_TRUE(unfold_alike(bounds.upper, read(upper))) << term << " has " << print(bounds.upper);
  }
}

TEST_F(ReferenceBounds, ShareWhatIsStatic) {
  const Term stream = read("mu X. (1, X)");
  Budget nothing(0);
  EXPECT_EQ(bounds_of(terms(), stream, nothing).lower, stream);
  EXPECT_TRUE(bounds_of(terms(), stream, nothing).coincide());
  EXPECT_EQ(unlimited_bounds_of(terms().cons(stream, terms().dynamic())).upper, terms().cons(stream, terms().any()));
}

// As a tree the term has 2^100,000 leaves.
TEST_F(ReferenceBounds, TakeLinearWorkAndNoStack) {
  constexpr std::size_t kDepth = 100'000;
  Term term = terms().dynamic();
  for (std::size_t i = 0; i < kDepth; ++i) term = terms().arrow(term, term);
  const std::size_t before = terms().size();
  Budget enough(10 * kDepth);
  const Bounds bounds = bounds_of(terms(), term, enough);
  EXPECT_LE(terms().size() - before, 2 * (kDepth + 1));
  EXPECT_FALSE(is_gradual(std::array{bounds.lower, bounds.upper}));
  Budget too_little(kDepth);
  EXPECT_THROW(bounds_of(terms(), term, too_little), OutOfBudget);
}

TEST_F(ReferenceBounds, MakeATermThatIsNoLongerThanItNeedsToBe) {
  for (const auto& [lower, upper, term] : std::to_array<std::array<std::string_view, 3>>({
           {"1", "int", "1 | dynamic & int"},
           {"1 | 2", "int & 'x", "1 | 2 | dynamic & int & 'x"},
           {"none", "int", "dynamic & int"},
           {"1", "any", "1 | dynamic"},
           {"none", "any", "dynamic"},
           {"1", "1", "1"},
           {"1 & 2", "none", "none"},
       })) {
    EXPECT_EQ(print(between(terms(), {read(lower), read(upper)})), term);
  }
}

TEST_F(ReferenceBounds, AreAllThatMembershipAndTheSearchAccept) {
  Budget budget;
  EXPECT_THROW(belongs(*make_element(EmptyList{}), terms().dynamic(), budget), std::logic_error);
  EXPECT_THROW(holds({terms().dynamic(), terms().none()}), std::logic_error);
  EXPECT_THROW(find_counterexample_within({terms().dynamic(), terms().none()}, {1, 1}, budget), std::logic_error);
}

}  // namespace
}  // namespace roworacle::reference
