// That the steps are right is for rowproof to say. These tests show that proofs are found, and what they cost.
#include <gtest/gtest.h>

#include <string>

#include "tests/optimized/ask.h"

namespace roworacle::optimized {
namespace {

// The number of lemmas in a complete proof, or 0 when the relation is false.
std::size_t lemmas_of(const std::string& relation, std::uint64_t steps = 100'000) {
  const Query query = read_query(relation).query;
  const Inclusion inclusion{query.as<Relation>()->left, query.as<Relation>()->right};
  Budget budget(steps);
  const auto found = Engine().prove(proof::over_all_elements(inclusion, *query.terms), *query.terms, budget);
  if (!found) return 0;
  EXPECT_TRUE(found->is_complete) << relation;
  return found->lemmas.size();
}

TEST(Proofs, AFalseRelationHasNone) {
  EXPECT_EQ(lemmas_of("list(int | atom) <= list(int) | list(atom)"), 0U);
  EXPECT_EQ(lemmas_of("{[int]: 1 | 2} <= {[int]: 1} | {[int]: 2}"), 0U);
}

TEST(Proofs, ConnectivesAndConstantsNeedNoFurtherLemma) {
  EXPECT_EQ(lemmas_of("1..9 | :a | 'x <= 0..4 | 5..* | atom | 'x"), 1U);
  EXPECT_EQ(lemmas_of("type L = :nil | {tail: L}; any <= L | ~L"), 1U);
}

TEST(Proofs, ARecursiveLemmaIsUsedOnItsOwnParts) {
  EXPECT_EQ(lemmas_of("(mu X. {next: X} | 1) <= mu Y. {next: Y} | int"), 2U);
}

TEST(Proofs, CoverEachWayToLeaveAConstructor) {
  for (const char* relation : {
           "{..} <= {a: any, ..} | {a: absent, ..}",
           "{a: int, [int]: 1} <= {[atom]: int, ..: 1 | 2}",
           "{a: bool, ..r} <= {a: true, ..r} | {a: false, ..}",
           "(..: 1 | 2) <= (..: 1) | (2, ..) | (any, 2, ..) | (any, any, any, ..)",
           "nonempty_list(1, 2) <= cons(int, 2) | cons(int, cons(1, any))",
           "(1 -> :a) & (2 -> :b) <= 1 | 2 -> atom",
           "(fn(1, any) -> 1) & (fn(any, 2) -> 2) <= fn(1, 2) -> none",
       }) {
    EXPECT_GT(lemmas_of(relation), 1U) << relation;
  }
}

TEST(Proofs, WideUnionsCostLittleForEachMember) {
  constexpr int kMembers = 2'000;
  const auto tagged = [](const char* value) {
    return joined(kMembers, " | ", [&](int i) { return fmt::format("{{k: :k{}, v: {}}}", i, value); });
  };
  EXPECT_EQ(lemmas_of(tagged("1") + " <= " + tagged("int"), std::uint64_t{400} * kMembers), kMembers + 2U);
}

TEST(Proofs, AConstantThatEveryMemberAllowsTellsThemApartOnlyOnce) {
  const std::string members = joined(30, " | ", [](int i) { return fmt::format("{{k: 0 | {0}, v: {{n: {0}}}}}", i); });
  EXPECT_GT(lemmas_of("{k: 0, v: {n: 0..29}} <= " + members), 0U);
}

TEST(Proofs, APartThatManyTermsCoverIsSearchedOnlyNowAndThen) {
  const std::string overloads = joined(500, " & ", [](int i) { return fmt::format("({{tag: :t{0}}} -> {0})", i); });
  const std::string domain = joined(500, " | ", [](int i) { return fmt::format("{{tag: :t{}}}", i); });
  EXPECT_GT(lemmas_of(overloads + " <= " + domain + " -> 0..499", 1'500'000), 0U);
  EXPECT_EQ(lemmas_of(overloads + " <= " + domain + " -> 1..499", 1'500'000), 0U);
}

}  // namespace
}  // namespace roworacle::optimized
