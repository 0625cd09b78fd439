#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fuzz/generators/cases.h"
#include "oracle/implementation.h"
#include "reference/enumeration/pruned.h"
#include "reference/syntax/traversal.h"
#include "tests/oracle/smt_fixture.h"

namespace roworacle::smt {
namespace {

using proof::Fact;
using proof::LemmaId;
using proof::Place;
using proof::Proof;
using Facts = std::vector<Fact>;
namespace rule = proof::rule;

Fact in(Term term) { return {unfolded(term), true}; }
Fact outside(Term term) { return {unfolded(term), false}; }

std::vector<Place> places_in(const std::vector<Term>& terms) {
  using enum Place::Form;
  std::vector<Place> places{{Whole}, {Head}, {Tail}, {Index, {}, 0}, {Index, {}, 1}, {Index, {}, 2}};
  for (const Term term : terms) {
    if (const Row* row = row_of(term)) {
      for (const Field& field : row->fields) places.push_back({Label, field.label});
    }
    if (term->is<Arrow>()) places.insert(places.end(), {{Argument, {}, 0, term}, {Result, {}, 0, term}});
  }
  return places;
}

// The last lemma is the conclusion. The steps ask for all that hints can: every term is spelled out, and every lemma is
// assumed of every part, and of the element itself.
Proof with_every_hint(const std::vector<Facts>& lemmas) {
  std::vector<Term> roots;
  std::vector<LemmaId> ids;
  for (const Facts& facts : lemmas) {
    ids.push_back(static_cast<LemmaId>(ids.size()));
    for (const Fact& fact : facts) roots.push_back(fact.term);
  }
  const std::vector<Term> terms = subterms(roots);
  Proof proof{.places = places_in(terms), .conclusion = ids.back()};
  std::vector<proof::Step> steps{rule::OutsideRecord{.on_spares = ids}};
  for (const Term term : terms) steps.emplace_back(rule::Operands{term});
  for (const LemmaId lemma : ids) {
    for (proof::PlaceId place = 0; place < proof.places.size(); ++place) steps.emplace_back(rule::Use{lemma, place});
  }
  for (const Facts& facts : lemmas) proof.lemmas.push_back({facts, steps});
  return proof;
}

class SmtInduction : public Smt {
 protected:
  void about(std::string_view subtyping) {
    query_ = read_query(subtyping).query;
    left_ = query_.as<Relation>()->left;
    right_ = query_.as<Relation>()->right;
  }
  Term term(std::string_view text) const { return read_term(text, query_); }
  Facts goal() const { return {in(left_), outside(right_)}; }

  std::optional<Gap> gap_in(const Proof& proof) {
    Budget budget;
    return engine_.find_gap(proof::over_all_elements({left_, right_}, *query_.terms), proof, budget);
  }

  // Each of `parts` is a lemma about the parts: nothing is in its first term and in none of the others.
  bool confirms(std::string_view subtyping, const std::vector<std::vector<std::string_view>>& parts = {}) {
    about(subtyping);
    std::vector<Facts> lemmas;
    for (const auto& texts : parts) {
      Facts& facts = lemmas.emplace_back();
      for (const std::string_view text : texts) facts.push_back({term(text), facts.empty()});
    }
    lemmas.push_back(goal());
    return !gap_in(with_every_hint(lemmas));
  }

  Query query_;
  Term left_ = nullptr;
  Term right_ = nullptr;
};

TEST_F(SmtInduction, ConfirmsRecursiveTypesAndLists) {
  EXPECT_TRUE(confirms("(mu X. {next: X}) <= none"));
  EXPECT_TRUE(confirms("(mu X. :nil | {head: 1, tail: X}) <= (mu X. :nil | {head: int, tail: X})", {{"1", "int"}}));
  EXPECT_TRUE(confirms("(mu X. (1 | 2, X) | []) <= (mu X. (1, X) | (2, X) | [])", {{"1 | 2", "1", "2"}}));
  EXPECT_TRUE(confirms("(mu X. int -> X) <= (mu X. 1 -> X)", {{"1", "int"}}));
  EXPECT_TRUE(confirms("list(1) <= list(int)", {{"1", "int"}}));
  EXPECT_TRUE(confirms("nonempty_list(1, :a) <= nonempty_list(int, atom)", {{"1", "int"}, {":a", "atom"}}));
}

TEST_F(SmtInduction, NeedsOnlyTheStepsThatNameTermsAndLemmas) {
  about("{a: 1} <= {b: 2} | {a: int} | {c: 3}");
  const Term wide = term("{a: int}");
  Proof proof{.places = {{}, {Place::Form::Label, "a"}}, .conclusion = 2};
  proof.lemmas = {{{in(term("1")), outside(term("int"))}, {rule::Within{term("1"), term("int")}}},
                  {{in(left_), outside(wide)}, {rule::OutsideRecord{wide, nullptr, {left_}}, rule::Use{0, 1}}},
                  {goal(), {rule::Operand{right_, 1}, rule::Use{1, proof::kWhole}}}};
  EXPECT_EQ(gap_in(proof), std::nullopt);
  for (std::size_t lemma = 0; lemma < proof.lemmas.size(); ++lemma) {
    for (std::size_t step = 0; step < proof.lemmas[lemma].steps.size(); ++step) {
      Proof poorer = proof;
      poorer.lemmas[lemma].steps[step] = rule::Derive{};
      EXPECT_EQ(gap_in(poorer), proof.lemmas[lemma].facts) << lemma << " " << step;
    }
  }
}

TEST_F(SmtInduction, NamesAFalseLemma) {
  about("{a: int} <= {a: 1}");
  const Facts false_lemma{in(term("int")), outside(term("1"))};
  EXPECT_EQ(gap_in(with_every_hint({{in(term("1")), outside(term("int"))}, false_lemma, goal()})), false_lemma);
}

TEST_F(SmtInduction, DoesNotMakeUpForAMissingLemma) { EXPECT_FALSE(confirms("list(1) <= list(int)")); }

TEST_F(SmtInduction, AssumesOnlyEarlierLemmasOfTheElementItself) {
  EXPECT_FALSE(confirms("int <= 1"));
  EXPECT_FALSE(confirms("int <= 1", {{"int", "1"}}));
  EXPECT_FALSE(confirms("{a: 1} <= none", {{"{a: 1}"}}));
}

TEST_F(SmtInduction, AssumesNothingOfThePartsOfAConstant) {
  // No part could satisfy both lemmas.
  for (const char* subtyping : {"{a: any, ..} <= none", "(any,) <= none", "cons(1, 1) <= none", "(1 -> 1) <= none"}) {
    about(subtyping);
    const Facts outsiders{outside(left_)};
    EXPECT_EQ(gap_in(with_every_hint({outsiders, {in(left_)}, goal()})), outsiders) << subtyping;
  }
}

TEST_F(SmtInduction, HoldsTheConclusionAgainstTheInclusion) {
  about("int <= 1");
  const Facts refuting = goal();
  EXPECT_EQ(gap_in(with_every_hint({{in(right_), outside(left_)}})), refuting);
  EXPECT_EQ(gap_in(with_every_hint({{in(left_), outside(right_), in(term("atom"))}})), refuting);
  EXPECT_EQ(gap_in(Proof{}), refuting);
}

TEST_F(SmtInduction, GivesEachNegativeTypeASpare) {
  EXPECT_TRUE(confirms("{..: 1 | 2} <= {..: int}", {{"1 | 2", "int"}}));
  EXPECT_FALSE(confirms("{..: 1 | 2} <= {..: 1} | {..: 2}", {{"1 | 2", "1", "2"}}));
  EXPECT_FALSE(confirms("(..: 1 | 2) <= (..: 1) | (..: 2)", {{"1 | 2", "1", "2"}}));
  EXPECT_FALSE(confirms("{[int]: 1, ..} <= {..: int}", {{"1", "int"}}));
}

TEST_F(SmtInduction, CoversTuplesOfEveryLength) {
  EXPECT_TRUE(confirms("(1, ..: none) <= (1,)"));
  EXPECT_FALSE(confirms("(1, ..: 1) <= (1,) | (1, 1)"));
  EXPECT_FALSE(confirms("(..: none) <= (none,) | (any, ..)"));
}

TEST_F(SmtInduction, CoversUndefinedFieldsAndTheError) {
  EXPECT_FALSE(confirms("{a: int?} <= {a: int}", {{"int?", "int", "absent"}}));
  EXPECT_FALSE(confirms("int? <= int"));
  EXPECT_FALSE(confirms("(1 -> 1) <= (int -> any)", {{"1", "int"}}));
}

TEST_F(SmtInduction, LetsATailBeACell) {
  EXPECT_FALSE(confirms("cons(1, any) <= nonempty_list(1, any)"));
  EXPECT_TRUE(confirms("cons(1, any \\ cons(any, any)) <= nonempty_list(1, any)"));
}

TEST_F(SmtInduction, IgnoresWhatIsOutOfRange) {
  about("int | atom <= 1");
  const rule::OutsideTuple on_nothing{.on_spares = {7}};
  Proof proof{.lemmas = {{goal(), {rule::Use{7, 0}, rule::Use{0, 7}, rule::Operand{left_, 7}, on_nothing}}}};
  EXPECT_EQ(gap_in(proof), goal());
  proof.conclusion = 7;
  EXPECT_EQ(gap_in(proof), goal());
  EXPECT_EQ(gap_in({.lemmas = {{{{nullptr, true}}}}}), goal());
}

TEST_F(SmtInduction, RefusesATermThatIsItsOwnComplement) {
  about("int <= 1");
  Terms& terms = *query_.terms;
  const Term recursion = terms.declare_recursion();
  const Term inner = terms.union_of({terms.complement(recursion), terms.none()});
  const Term outer = terms.union_of({inner, terms.none()});
  Terms::define_recursion(recursion, outer);
  const std::vector<proof::Step> by_outer{rule::Operands{outer}};
  const std::vector<proof::Step> by_inner{rule::Operands{inner}};
  // Each lemma sees one half of the cycle.
  const Proof proof{
      .lemmas = {{{in(outer), outside(inner)}, by_outer},
                 {{outside(outer), in(inner)}, by_outer},
                 {{in(outer), in(inner)}, by_inner},
                 {{outside(outer), outside(inner), in(terms.any())}, by_inner},
                 {goal(), {rule::Defined{left_}, rule::Use{0, 0}, rule::Use{1, 0}, rule::Use{2, 0}, rule::Use{3, 0}}}},
      .conclusion = 4};
  EXPECT_EQ(gap_in(proof), goal());
}

TEST_F(SmtInduction, FindsTheOneFalseLemmaAmongMany) {
  about("1 <= int");
  Proof proof;
  for (std::int64_t high = 1; high <= 300; ++high) {
    std::vector<Term> members;
    for (std::int64_t member = 0; member <= high % 40; ++member) members.push_back(query_.terms->integer(member));
    const Term some = query_.terms->union_of(members);
    const Term all = query_.terms->make(Interval{high == 250 ? 1 : 0, high});
    proof.lemmas.push_back({{in(some), outside(all)}, {rule::Operands{some}, rule::Cover{all, all, members}}});
  }
  EXPECT_EQ(gap_in(proof), proof.lemmas[249].facts);
}

// Generated inclusions that hold, with the optimized engine's proofs.
class SmtOnRealProofs : public SmtInduction {
 protected:
  static constexpr std::uint64_t kSteps = 300'000;

  std::optional<Proof> draw(fuzz::Choices& choices) {
    query_ = fuzz::generate_case(
                 choices,
                 {.features = fuzz::kStaticFeatures, .queries = {fuzz::QueryKind::Relation}, .subtyping_only = true})
                 .query;
    left_ = query_.as<Relation>()->left;
    right_ = query_.as<Relation>()->right;
    Budget budget(10 * kSteps);
    try {
      return prove_with_optimized_engine(proof::over_all_elements({left_, right_}, *query_.terms), *query_.terms,
                                         budget);
    } catch (const OutOfBudget&) {
      return std::nullopt;
    }
  }

  // By a witness of the reference.
  bool is_false(const Facts& facts) const {
    Terms& terms = *query_.terms;
    std::array<std::vector<Term>, 2> sides{{{terms.none()}, {terms.any_field()}}};
    for (const Fact& fact : facts) sides.at(fact.inside ? 1 : 0).push_back(fact.term);
    Budget budget(kSteps);
    const Inclusion inclusion{terms.intersection_of(sides[1]), terms.union_of(sides[0])};
    return reference::find_counterexample(inclusion, budget).witness != nullptr;
  }
};

TEST_F(SmtOnRealProofs, ConfirmsEach) {
  int recursive = 0;
  for (std::uint64_t stream = 0; stream < 600; ++stream) {
    fuzz::SeededChoices choices(5, stream);
    const std::optional<Proof> proof = draw(choices);
    if (!proof) continue;
    EXPECT_FALSE(gap_in(*proof)) << print(query_);
    recursive += left_->recursive || right_->recursive ? 1 : 0;
  }
  EXPECT_GT(recursive, 15);
}

// The fact is changed wherever it stands, so that the lemmas still fit together.
Proof with_fact_changed(Proof proof, const Fact& changed, const std::optional<Fact>& replacement) {
  for (proof::Lemma& lemma : proof.lemmas) {
    if (std::erase(lemma.facts, changed) > 0 && replacement) lemma.facts.push_back(*replacement);
  }
  return proof;
}

TEST_F(SmtOnRealProofs, ConfirmsNoneThatWasMadeFalse) {
  int falsified = 0;
  for (std::uint64_t stream = 0; stream < 600; ++stream) {
    fuzz::SeededChoices choices(6, stream);
    const std::optional<Proof> proof = draw(choices);
    // The reference takes no mixture of rows and records.
    if (!proof || kind_of(left_, right_).sort == Sort::Row) continue;
    const auto pick = [&](const auto& items) { return choices.below(static_cast<std::uint32_t>(items.size())); };
    const std::vector<Term> terms = subterms(std::array{left_, right_});
    for (int attempt = 0; attempt < 4; ++attempt) {
      const std::size_t lemma = pick(proof->lemmas);
      const Facts& facts = proof->lemmas[lemma].facts;
      if (facts.empty()) continue;
      const Fact fact = facts[pick(facts)];
      const std::array<std::optional<Fact>, 3> replacements{std::nullopt, Fact{fact.term, !fact.inside},
                                                            Fact{unfolded(terms[pick(terms)]), fact.inside}};
      const Proof mutant = with_fact_changed(*proof, fact, replacements.at(pick(replacements)));
      const Facts& claim = mutant.lemmas[lemma].facts;
      if (!is_false(claim)) continue;
      ++falsified;
      EXPECT_TRUE(gap_in(mutant)) << print(query_);
      // On its own, so that no other lemma and no conclusion fails in its place.
      EXPECT_EQ(gap_in(with_every_hint({claim})), claim) << print(query_);
    }
    if (is_false({in(right_), outside(left_)})) {
      std::swap(left_, right_);
      EXPECT_TRUE(gap_in(*proof)) << print(query_);
    }
  }
  EXPECT_GT(falsified, 100);
}

}  // namespace
}  // namespace roworacle::smt
