// Kinds of small case that independent draws seldom make. Each must be frequent, and come with both answers.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/traversal.h"
#include "tests/fuzz/truth.h"

namespace roworacle::fuzz {
namespace {

using testing::AllOf;
using testing::Gt;
using testing::Lt;

const Scope kInclusions{kStaticFeatures, {QueryKind::Relation}, true};
constexpr std::uint64_t kCases = 6000;

using Answers = std::map<std::optional<bool>, int>;

template <typename IsWanted>
Answers answers_where(const IsWanted& is_wanted) {
  Answers answers;
  for (std::uint64_t i = 0; i < kCases; ++i) {
    const Case drawn = case_number(i, kInclusions);
    if (is_wanted(drawn, *drawn.query.as<Relation>())) ++answers[truth_of(drawn.query)];
  }
  return answers;
}

bool keeps_only_some_labels(Term part, Term whole) {
  if (!part->is<Record>() || !whole->is<Record>()) return false;
  const Labels kept = row_of(part)->labels();
  const Labels all = row_of(whole)->labels();
  return kept != all && std::ranges::includes(all, kept) && row_of(part)->tail == row_of(whole)->tail;
}

bool is_union_of_parts(Term parts, Term whole) {
  return parts->is<Union>() &&
         std::ranges::all_of(operands(parts), [&](Term part) { return keeps_only_some_labels(part, whole); });
}

TEST(Reach, ARecordMeetsUnionsThatKeepOnlySomeOfItsLabels) {
  Answers below = answers_where([](const Case&, const Relation& it) { return is_union_of_parts(it.right, it.left); });
  EXPECT_GT(below[true], 15);
  EXPECT_GT(below[false], 15);
  Answers above = answers_where([](const Case&, const Relation& it) { return is_union_of_parts(it.left, it.right); });
  EXPECT_GT(above[true], 0);
  EXPECT_GT(above[false], 5);
}

TEST(Reach, ARecordThatDemandsNoFieldMeetsItsOwnComplement) {
  const auto may_be_missing = [](Term field) { return field->is<Absent>() || is_optional(field); };
  Answers answers = answers_where([&](const Case&, const Relation& it) {
    return it.left->is<Record>() && it.right->is<Complement>() && operands(it.right).front() == it.left &&
           !operands(it.left).empty() && std::ranges::all_of(operands(it.left), may_be_missing);
  });
  EXPECT_GT(answers[false], 15);
}

TEST(Reach, ProjectionsAndComplementsStayOnTheBorder) {
  for (const std::string_view family : {"projections", "complements"}) {
    Answers answers = answers_where([&](const Case& drawn, const Relation&) { return drawn.origin == family; });
    EXPECT_THAT(100 * answers[true] / (answers[true] + answers[false]), AllOf(Gt(30), Lt(70))) << family;
  }
}

// The members of a side, or of its only field.
Operands members_of(Term side) {
  if (side->is<Record>() && operands(side).size() == 1) side = operands(side).front();
  return side->is<Union>() ? operands(side) : Operands{side};
}

bool bounds_a_variable_on_both_sides_and_by_another_sort(const Tally& tally) {
  std::set<Variable> from_above;
  std::set<Variable> from_below;
  std::set<Variable> by_another_sort;
  for (const Relation& constraint : tally.constraints) {
    for (const bool on_the_left : {true, false}) {
      const Operands bound = members_of(on_the_left ? constraint.right : constraint.left);
      for (const Term member : members_of(on_the_left ? constraint.left : constraint.right)) {
        const auto* variable = member->as<Variable>();
        if (variable == nullptr) continue;
        (on_the_left ? from_above : from_below).insert(*variable);
        if (std::ranges::any_of(bound, [&](Term one) { return one->is<Variable>() && one->sort != member->sort; }))
          by_another_sort.insert(*variable);
      }
    }
  }
  return std::ranges::any_of(by_another_sort,
                             [&](const Variable& one) { return from_above.contains(one) && from_below.contains(one); });
}

TEST(Reach, VariablesOfMixedSortsFlowIntoEachOther) {
  int dense = 0;
  for (std::uint64_t i = 0; i < 1000; ++i) {
    const Query query = case_number(i, {.queries = {QueryKind::Tally}}).query;
    dense += bounds_a_variable_on_both_sides_and_by_another_sort(*query.as<Tally>()) ? 1 : 0;
  }
  EXPECT_GT(dense, 80);
}

}  // namespace
}  // namespace roworacle::fuzz
