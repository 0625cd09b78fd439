#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "oracle/judge.h"
#include "reference/syntax/reader.h"
#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

using testing::HasSubstr;

constexpr const char* kTrueOfRecursiveTypes =
    "(mu X. :nil | {tail: X, head: 1}) <= (mu X. :nil | {tail: X, head: int})";

std::optional<proof::Proof> prove_with_false_lemma(const Inclusion& inclusion, Terms& terms, Budget& budget) {
  std::optional<proof::Proof> proof = prove_with_optimized_engine(inclusion, terms, budget);
  proof.value().lemmas.push_back({{{terms.integers(), true}, {terms.integer(7), false}}});
  return proof;
}

// Another implementation may call itself anything.
class Namesake final : public Implementation {
 public:
  std::string name() const override { return std::string(kOptimizedEngine); }
  Claim answer(const Query&, Budget&) override { return {.answer = true}; }
};

Verdict verdict_with(Prover prover, std::string_view text, const Panel& panel = {},
                     std::unique_ptr<Implementation> implementation = make_optimized_implementation()) {
  return Judge(std::move(implementation), std::move(prover)).decide(read_query(text).query, panel);
}

TEST(JudgeWithInduction, ConfirmsTheInclusionsOfEveryKindOfQuery) {
  for (const char* text : {"list(1) == (mu X. [] | cons(1, X))", "row{-a, b: list(1)} <= row{-a, b: list(int), ..}",
                           "list(1 | dynamic) <= list(int | dynamic)", "tail(nonempty_list(1, []))",
                           "tally list(1) <= list('a)", "typeof fun[list(1) -> list(int)] x => x"}) {
    const Verdict verdict = verdict_with(prove_with_optimized_engine, text);
    EXPECT_EQ(verdict.status, Status::Ok) << text;
    EXPECT_GT(verdict.emptiness_claims.made, 0U) << text;
    EXPECT_EQ(verdict.emptiness_claims.confirmed_by_smt, verdict.emptiness_claims.made) << text;
  }
}

// As in the library, where an answer has a store of its own.
TEST(JudgeWithInduction, KnowsAVariableInTermsOfTwoStores) {
  const Query narrow = read_query("empty list('a & 1) | {f: ^f} | 'b").query;
  const Query wide = read_query("empty list('a) | {f: ^f, ..} | 'b").query;
  const Relation relation{narrow.as<Emptiness>()->term, Comparison::Subtype, wide.as<Emptiness>()->term};
  const Verdict verdict = Judge().decide({relation, narrow.terms}, {});
  EXPECT_EQ(verdict.status, Status::Ok) << verdict.explanation;
  EXPECT_EQ(verdict.emptiness_claims.confirmed_by_smt, 1U);
}

TEST(JudgeWithInduction, NeedsNoReference) {
  const Verdict verdict = verdict_with(prove_with_optimized_engine, kTrueOfRecursiveTypes, {.reference_steps = 0});
  EXPECT_EQ(verdict.status, Status::Ok);
  EXPECT_EQ(verdict.evidence, Evidence::Exhaustive);
}

TEST(JudgeWithInduction, AsksForLemmasOnlyWhereTheyHelp) {
  int asked = 0;
  const Prover counting = [&](const Inclusion& inclusion, Terms& terms, Budget& budget) {
    ++asked;
    return prove_with_optimized_engine(inclusion, terms, budget);
  };
  verdict_with(counting, "{a: bool} <= {a: true} | {a: false}");
  verdict_with(counting, "list(int) <= list(1)");
  verdict_with(counting, kTrueOfRecursiveTypes, {.implementation = false, .reference = false, .smt_steps = 100'000});
  verdict_with(counting, kTrueOfRecursiveTypes, {.smt = false});
  verdict_with(counting, kTrueOfRecursiveTypes, {.smt_after_reference = false});
  EXPECT_EQ(asked, 0);
  const Panel last_resort{.smt_after_reference = false, .reference_steps = 0};
  EXPECT_EQ(verdict_with(counting, kTrueOfRecursiveTypes, last_resort).status, Status::Ok);
  EXPECT_EQ(asked, 1);
}

TEST(JudgeWithInduction, TheSearchesFindWhatAWrongProofHides) {
  const Prover lying = [](const Inclusion& inclusion, Terms&, Budget&) {
    return proof::Proof{.lemmas = {{{{inclusion.left, true}, {inclusion.right, false}}, {proof::rule::Use{0, 0}}}}};
  };
  const Verdict verdict =
      verdict_with(lying, "list(int) <= list(1)", {.reference = false}, std::make_unique<Namesake>());
  EXPECT_NE(verdict.witness, nullptr);
  EXPECT_EQ(verdict.testimonies.front().mistake, Mistake::Unsound);
  EXPECT_EQ(verdict.testimonies.back().mistake, Mistake::BadEvidence);
}

TEST(JudgeWithInduction, BlamesAFailedLemmaOnTheOptimizedEngine) {
  const Verdict verdict = verdict_with(prove_with_false_lemma, kTrueOfRecursiveTypes);
  EXPECT_EQ(verdict.status, Status::Disagreement);
  EXPECT_EQ(verdict.explanation,
            "optimized is wrong: Z3 does not confirm its lemma that no element is in int and outside 7");
  EXPECT_EQ(verdict.testimonies.size(), 3U);
  EXPECT_EQ(verdict.emptiness_claims.confirmed_by_smt, 0U);
}

TEST(JudgeWithInduction, DoesNotBlameItOnAnotherImplementation) {
  const Verdict verdict = verdict_with(prove_with_false_lemma, kTrueOfRecursiveTypes, {}, std::make_unique<Namesake>());
  EXPECT_EQ(verdict.status, Status::Disagreement);
  EXPECT_THAT(verdict.explanation, HasSubstr("in int and outside 7"));
  EXPECT_FALSE(verdict.testimonies.front().refuted);
  EXPECT_EQ(verdict.testimonies.back().engine, kOptimizedEngine);
  EXPECT_TRUE(verdict.testimonies.back().refuted);
}

TEST(JudgeWithInduction, LearnsNothingWithoutAProof) {
  const Prover denying = [](const Inclusion&, Terms&, Budget&) { return std::nullopt; };
  const Prover stuck = [](const Inclusion&, Terms&, Budget& budget) -> std::optional<proof::Proof> {
    while (true) budget.spend(1000);
  };
  for (const Prover& prover : {denying, stuck}) {
    EXPECT_EQ(verdict_with(prover, kTrueOfRecursiveTypes).status, Status::Ok);
    const Panel without_reference{.reference = false, .implementation_steps = 1'000'000'000, .smt_steps = 100'000};
    const Verdict bounded =
        verdict_with(prover, kTrueOfRecursiveTypes, without_reference,
                     std::make_unique<ScriptedImplementation>([](const Query&) { return Claim{.answer = false}; }));
    EXPECT_EQ(bounded.status, Status::Unknown);
    EXPECT_FALSE(bounded.testimonies.front().refuted);
  }
}

}  // namespace
}  // namespace roworacle
