#include "fuzz/shrinker/shrinker.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/validity.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/traversal.h"
#include "tests/fuzz/truth.h"

namespace roworacle::fuzz {
namespace {

// A faulty implementation sees another term than the one that was written.
using Misreading = Term (*)(Terms&, Term);

Term ignore_optionality(Terms& /*terms*/, Term term) { return is_optional(term) ? operands(term)[0] : term; }

Term close_open_records(Terms& terms, Term term) {
  const auto* record = term->as<Record>();
  return record != nullptr && record->row.tail == Tail::open() ? terms.record(record->row.fields, Tail::closed())
                                                               : term;
}

Term lose_the_ninth_member(Terms& terms, Term term) {
  Operands members = operands(term);
  if (!term->is<Union>() || members.size() < 9) return term;
  members.erase(members.begin() + 8);
  return with_operands(terms, term, members);
}

bool is_misjudged(Misreading misread, const Query& query) {
  std::vector<Term> roots = terms_of(query);
  for (Term& root : roots)
    root = rewrite(*query.terms, root, [&](Term, Term term) { return misread(*query.terms, term); });
  const std::optional<bool> right = truth_of(query);
  return right && truth_of(with_terms(query, roots)) == !*right;
}

std::vector<Query> findings_of(Misreading misread, const Scope& scope, std::size_t count) {
  const auto fails = [&](const Query& query) {
    EXPECT_TRUE(is_valid(query) && scope.admits(query)) << print(query);
    return is_misjudged(misread, query);
  };
  std::vector<Query> findings;
  for (std::uint64_t i = 0; findings.size() < count && i < 20'000; ++i) {
    const Query query = case_number(i, scope).query;
    if (fails(query)) findings.push_back(shrink(query, scope, fails));
  }
  EXPECT_EQ(findings.size(), count);
  return findings;
}

std::string shrunk(std::string_view text, const std::function<bool(const Query&)>& fails) {
  return print(shrink(read_query(text).query, {}, fails));
}

bool prints(const Query& query, std::string_view part) { return print(query).find(part) != std::string::npos; }

TEST(Shrinker, OneFaultGivesFewSmallFindings) {
  const Scope scope{{Feature::Records, Feature::OpenRecords, Feature::OptionalFields, Feature::Intersection,
                     Feature::Negation, Feature::AtomLiterals},
                    {QueryKind::Relation},
                    true};
  for (const Misreading misread : {ignore_optionality, close_open_records}) {
    std::set<std::string> texts;
    for (const Query& finding : findings_of(misread, scope, 20)) {
      EXPECT_LE(node_count(finding), 12U) << print(finding);
      EXPECT_TRUE(is_misjudged(misread, finding)) << print(finding);
      texts.insert(print(finding));
    }
    EXPECT_LE(texts.size(), 8U) << testing::PrintToString(texts);
  }
}

TEST(Shrinker, ALargeUnionKeepsOnlyTheMembersThatTheFaultNeeds) {
  for (const Query& finding : findings_of(lose_the_ninth_member, {.queries = {QueryKind::Relation}}, 2)) {
    EXPECT_LE(node_count(finding), 12U) << print(finding);
  }
}

TEST(Shrinker, EveryCandidateOfEveryKindReadsBack) {
  Scope scope;
  scope.queries.set(QueryKind::Program, false);
  for (std::uint64_t i = 0; i < 60; ++i) {
    const Query query = case_number(i, scope).query;
    SeededChoices coin(6, i);
    const auto fails = [&](const Query& candidate) {
      EXPECT_EQ(query_kind_of(candidate), query_kind_of(query));
      EXPECT_NO_THROW(read_query(print_statements(candidate))) << print(candidate);
      return coin.below(25) == 0;
    };
    EXPECT_LE(node_count(shrink(query, scope, fails, 150)), node_count(query));
  }
}

TEST(Shrinker, DropsConstraintsBindingsAndFixedVariables) {
  EXPECT_EQ(shrunk("tally 'p <= int, {k: ^q, m: 3} == {k: int, ..}, 'p >= 'z fixed 'z",
                   [](const Query& query) { return prints(query, "^"); }),
            "tally ^f <= none");
  EXPECT_EQ(shrunk("subst({k: 'p, ..tail} | 'q, 'p := int, ..tail := row{-k, m: 1}, 'q := 'p)",
                   [](const Query& query) { return prints(query, ":= row"); }),
            "subst({..r}, ..r := row{})");
}

TEST(Shrinker, NamesAndNumbersBecomePlainUnlessTheFaultNeedsThem) {
  const auto has_an_atom_field = [](const Query& query) { return prints(query, ": :"); };
  EXPECT_EQ(shrunk("{zeta: :omega, n: 1000..2000} <= int", has_an_atom_field), "empty {a: :x}");
  EXPECT_EQ(shrunk("{zeta: :omega, n: 1} <= int",
                   [&](const Query& query) { return has_an_atom_field(query) && prints(query, "zeta"); }),
            "empty {zeta: :x}");
}

TEST(Shrinker, StopsWhenItsAttemptsRunOut) {
  std::size_t asked = 0;
  const Query query = read_query("{a: int | :x, b: string -> float} <= {a: 1..5, ..} | {c: any}").query;
  const Query result = shrink(query, {}, [&](const Query&) { return ++asked == 0; }, 20);
  EXPECT_LE(asked, 20U);
  EXPECT_EQ(print(result), print(query));
}

}  // namespace
}  // namespace roworacle::fuzz
