#include "fuzz/shrinker/shrinker.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>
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
  return record != nullptr && record->row.tail == Tail::open()
             ? terms.record(record->row.fields, Tail::closed(), record->row.domains)
             : term;
}

Term lose_the_ninth_member(Terms& terms, Term term) {
  Operands members = operands(term);
  if (!term->is<Union>() || members.size() < 9) return term;
  members.erase(members.begin() + 8);
  return with_operands(terms, term, members);
}

Term open_the_rests_of_tuples(Terms& terms, Term term) {
  const auto* tuple = term->as<Tuple>();
  return tuple != nullptr && tuple->tail.rest != nullptr ? terms.tuple(tuple->components, Tail::open()) : term;
}

Term forget_the_empty_list(Terms& terms, Term term) {
  return term->is<List>() ? terms.make(NonemptyList{term->as<List>()->item, terms.make(EmptyList{})}) : term;
}

Term drop_domains(Terms& terms, Term term) {
  return term->is<Record>() ? terms.record(row_of(term)->fields, row_of(term)->tail) : term;
}

Term lose_the_lower_bound_of_a_field(Terms& terms, Term term) {
  const bool is_affected = term->is<Record>() && is_gradual({&term, 1});
  return is_affected ? terms.intersection_of({terms.dynamic(), term}) : term;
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

std::string shrunk(std::string_view text, const std::function<bool(const Query&)>& fails, const Scope& scope = {}) {
  return print(shrink(read_query(text).query, scope, fails));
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
      if (query.as<NamedRelation>() == nullptr) {
        EXPECT_EQ(query_kind_of(candidate), query_kind_of(query));
      }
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

TEST(Shrinker, ACaseOfThePapersLanguageStaysInIt) {
  const Scope core{kCoreFeatures, kCoreQueries};
  for (std::uint64_t i = 0; i < 60; ++i) {
    SeededChoices coin(8, i);
    const auto fails = [&](const Query& candidate) {
      EXPECT_TRUE(core.admits(candidate)) << print(candidate);
      return coin.below(25) == 0;
    };
    shrink(case_number(i, core).query, {}, fails, 150);
  }
}

TEST(Shrinker, FaultsInTuplesListsAndKeysGiveSmallFindings) {
  const std::pair<Misreading, Features> faults[] = {
      {open_the_rests_of_tuples, kTupleFeatures}, {forget_the_empty_list, kListFeatures}, {drop_domains, kKeyFeatures}};
  for (const auto& [misread, features] : faults) {
    const Scope scope{features | Features{Feature::Records, Feature::Intersection}, {QueryKind::Relation}, true};
    for (const Query& finding : findings_of(misread, scope, 8)) {
      EXPECT_LE(node_count(finding), 8U) << print(finding);
      EXPECT_TRUE(is_misjudged(misread, finding)) << print(finding);
    }
  }
}

TEST(Shrinker, AllTuplesLoseAComponentTogether) {
  const auto fails = [](const Query& query) {
    const auto* relation = query.as<Relation>();
    return relation != nullptr && relation->left->is<Tuple>() && relation->right->is<Tuple>() &&
           operands(relation->left).size() == operands(relation->right).size() && prints(query, "string");
  };
  EXPECT_EQ(shrunk("(1, 2, 3, string, 5, 6, 7) <= (1, 2, 3, 4, 5, 6, 7)", fails), "(string,) <= (string,)");
}

TEST(Shrinker, StepsIntoTwoWideTuples) {
  constexpr std::string_view kWide = "(1, 2, 3, 4, 5, 6, string) <= (1, 2, 3, 4, 5, 6, float)";
  EXPECT_EQ(shrunk(kWide, [](const Query& query) { return print(query) == "string <= float"; }), "string <= float");
}

TEST(Shrinker, AnIndexFollowsItsComponent) {
  const auto fetches_a_string = [](const Query& query) {
    const auto& fetch = std::get<Fetch>(*query.as<Operation>());
    const auto* tuple = fetch.tuple->as<Tuple>();
    return tuple != nullptr && fetch.index < tuple->components.size() &&
           print(tuple->components[fetch.index]) == "string";
  };
  EXPECT_EQ(shrunk("fetch((1, 2, 3, string, 5, ..: int), 3)", fetches_a_string), "fetch((string,), 0)");
  EXPECT_EQ(shrunk("insert(any, 900, int)",
                   [](const Query& query) { return std::get<Insert>(*query.as<Operation>()).index >= 7; }),
            "insert(none, 7, none)");
}

TEST(Shrinker, AnArgumentGoesWithItsParameter) {
  const auto passes_a_string = [](const Query& query) {
    const auto& call = std::get<Apply>(*query.as<Operation>());
    return (call.function->is<NaryArrow>() || call.function->is<Arrow>()) &&
           operands(call.function).size() == call.arguments.size() + 1 &&
           std::ranges::any_of(call.arguments, [](Term argument) { return print(argument) == "string"; });
  };
  EXPECT_EQ(shrunk("apply(fn(1, 2, any) -> 4, 1, 2, string)", passes_a_string), "apply(none -> none, string)");
}

TEST(Shrinker, ALookupKeepsToItsDomain) {
  const auto finds_a_float = [](const Query& query) {
    const auto& lookup = std::get<Lookup>(*query.as<Operation>());
    const Term type = lookup.record->is<Record>() ? row_of(lookup.record)->find(lookup.domain) : nullptr;
    return type != nullptr && print(type) == "float";
  };
  EXPECT_EQ(shrunk("lookup({a: 1, [int]: 2, [string]: float, ..: 3}, string)", finds_a_float),
            "lookup({[atom]: float}, atom)");
}

TEST(Shrinker, ElementsKeepTheirKeysAndTheirArity) {
  const auto keeping = [](std::string_view part) {
    return [part](const Query& query) {
      EXPECT_NO_THROW(read_query(print(query))) << print(query);
      return prints(query, part);
    };
  };
  EXPECT_EQ(shrunk("member {a = 1, [0] = 2, [(:k, 8)] = (3, 2.5)} of any", keeping("] = 2.5")),
            "member {[0] = 2.5} of none");
  EXPECT_EQ(shrunk("member fun/3{(1, 2, 3) => 4, (5, 2.5, 6) => 7} of any", keeping("2.5) =>")),
            "member fun/2{(0, 2.5) => 0} of none");
  EXPECT_EQ(shrunk("member cons(1, cons(2.5, cons(3, []))) of any", keeping("cons(2.5")),
            "member cons(2.5, 0) of none");
}

TEST(Shrinker, ASolvableShrinksAsATallyDoes) {
  EXPECT_EQ(shrunk("solvable 'p <= int, {k: ^q, m: 3} == {k: int, ..}, 'p >= 'z fixed 'z",
                   [](const Query& query) { return prints(query, "^"); }),
            "solvable ^f <= none");
}

// Whether `start` becomes `goal`, when nothing on the way fails.
bool steps(std::string_view start, std::string_view goal, const Scope& scope = {}) {
  return shrunk(start, [&](const Query& query) { return print(query) == goal; }, scope) == goal;
}

TEST(Shrinker, TriesEachBoundInThePlaceOfAGradualTerm) {
  EXPECT_TRUE(steps("empty (dynamic, dynamic)", "empty (none, dynamic)"));
  EXPECT_TRUE(steps("empty (dynamic, dynamic)", "empty (dynamic, any)"));
  EXPECT_TRUE(steps("empty (dynamic, dynamic -> dynamic)", "empty (dynamic, any -> none)"));
  EXPECT_TRUE(steps("dynamic -> dynamic <= dynamic", "none -> any <= dynamic"));
  EXPECT_TRUE(steps("empty mu X. (X, dynamic, ~dynamic)", "empty mu X. (X, any, ~none)"));
}

TEST(Shrinker, TriesABoundForAllOperandsAtOnce) {
  EXPECT_TRUE(steps("(dynamic, ~dynamic) <= list(dynamic)", "(none, ~any) <= list(none)"));
  EXPECT_TRUE(steps("assignable((dynamic,), list(dynamic))", "assignable((none,), list(any))"));
  EXPECT_TRUE(steps("put({b: ~dynamic}, a, dynamic)", "put({b: ~none}, a, any)"));
}

TEST(Shrinker, TriesDynamicAloneOnlyForAGradualTerm) {
  EXPECT_TRUE(steps("empty (int, list(list(list(list(dynamic)))))", "empty (int, dynamic)"));
  EXPECT_FALSE(steps("empty (int, list(int))", "empty (int, dynamic)"));
}

TEST(Shrinker, AFaultThatLosesABoundGivesSmallFindings) {
  const Features features{Feature::Dynamic, Feature::Records, Feature::OptionalFields, Feature::Intersection,
                          Feature::Negation};
  for (const QueryKind kind :
       {QueryKind::Relation, QueryKind::Equivalent, QueryKind::Assignable, QueryKind::Compatible}) {
    for (const Query& finding : findings_of(lose_the_lower_bound_of_a_field, {features, {kind}, true}, 8)) {
      EXPECT_LE(node_count(finding), 9U) << print(finding);
      EXPECT_TRUE(is_misjudged(lose_the_lower_bound_of_a_field, finding)) << print(finding);
    }
  }
}

TEST(Shrinker, KeepsOnlyTheDynamicThatAFaultNeeds) {
  EXPECT_EQ(
      shrunk("disjoint({k: dynamic, m: (1 | dynamic & int)?}, list(dynamic))",
             [](const Query& query) { return query.as<NamedRelation>() != nullptr && prints(query, "dynamic?"); }),
      "disjoint(dynamic?, none)");
  EXPECT_EQ(shrunk("upper(row{-k, m: list(dynamic & int)})",
                   [](const Query& query) { return prints(query, "list(dynamic"); }),
            "upper(list(dynamic))");
}

TEST(Shrinker, AQueryToAnotherImplementationKeepsItsKind) {
  const auto has_a_float = [](const Query& query) { return prints(query, "float"); };
  const Scope declared{.subtyping_only = true};
  EXPECT_EQ(shrunk("compatible({a: float}, {a: dynamic})", has_a_float, declared), "compatible(float, none)");
  EXPECT_EQ(shrunk("{a: float} <= {a: int}", has_a_float, declared), "float <= none");
  EXPECT_EQ(shrunk("{a: float} == {a: int}", has_a_float, declared), "float == none");
}

TEST(Shrinker, ANamedRelationBecomesPlainerAsFarAsTheScopeAllows) {
  const auto has_a_float = [](const Query& query) { return prints(query, "float"); };
  const auto within = [&](QueryKinds kinds) {
    const Scope scope{.queries = kinds | QueryKinds{QueryKind::Compatible}};
    return shrunk("compatible({a: float}, {a: dynamic})", has_a_float, scope);
  };
  EXPECT_EQ(within({}), "compatible(float, none)");
  EXPECT_EQ(within({QueryKind::Assignable}), "assignable(float, none)");
  EXPECT_EQ(within({QueryKind::Disjoint, QueryKind::Empty}), "empty float");
  EXPECT_TRUE(steps("disjoint(~int, atom)", "atom <= int"));
  EXPECT_TRUE(steps("disjoint({a: int}, {a: atom})", "disjoint(int, atom)"));
}

TEST(Shrinker, AScopeOfEquivalenceOrEmptinessAloneGetsNoInclusion) {
  const auto has_a_float = [](const Query& query) { return prints(query, "float"); };
  const Scope equivalence{.queries = {QueryKind::Equivalent}, .subtyping_only = true};
  EXPECT_EQ(shrunk("{a: float} == {a: int}", has_a_float, equivalence), "float == none");
  EXPECT_TRUE(steps("{a: float} == {a: int}", "float == int", equivalence));
  EXPECT_FALSE(steps("empty float \\ int", "float <= int", {.queries = {QueryKind::Empty}, .subtyping_only = true}));
  EXPECT_TRUE(steps("empty float \\ int", "float <= int"));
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
