#include "oracle/judge.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "tests/oracle/hard_queries.h"

namespace roworacle {
namespace {

using testing::HasSubstr;

constexpr Panel kImplementationAlone{.reference = false, .smt = false};
constexpr Panel kReferenceAlone{.implementation = false, .smt = false};
constexpr Panel kSmtAlone{.implementation = false, .reference = false};

constexpr const char* kTrueOfLists = "(mu X. :nil | {tail: X, head: 1}) <= (mu X. :nil | {tail: X, head: int})";

class MeteredScript final : public Implementation {
 public:
  explicit MeteredScript(std::function<Claim(Budget&)> script) : script_(std::move(script)) {}
  std::string name() const override { return "scripted"; }
  Claim answer(const Query&, Budget& budget) override { return script_(budget); }

 private:
  std::function<Claim(Budget&)> script_;
};

std::unique_ptr<Implementation> claiming(const Claim& claim) {
  return std::make_unique<MeteredScript>([claim](Budget&) { return claim; });
}

std::unique_ptr<Implementation> looping() {
  return std::make_unique<MeteredScript>([](Budget& budget) -> Claim {
    while (true) budget.spend();
  });
}

// Its answers must not be terms, which die with the query.
Verdict verdict_on(std::string_view text, const Panel& panel = {},
                   std::unique_ptr<Implementation> implementation = make_optimized_implementation()) {
  const QueryStatement statement = read_query(text);
  return Judge(std::move(implementation)).decide(statement.query, panel, statement.expectation);
}

ElementPtr element_written(const std::string& text) {
  return read_query("member " + text + " of any").query.as<Membership>()->element;
}

std::string shown(const std::optional<Answer>& answer) { return answer ? print(*answer) : "no answer"; }

Testimony testimony_by(std::string_view engine, const Verdict& verdict) {
  const auto found = std::ranges::find(verdict.testimonies, engine, &Testimony::engine);
  return found == verdict.testimonies.end() ? Testimony{} : *found;
}

TEST(Judge, AFalseRelationHasAWitnessFromEachEngine) {
  const Verdict verdict = verdict_on("{a: int?} <= {a: int}");
  EXPECT_EQ(verdict.status, Status::Ok);
  EXPECT_EQ(shown(verdict.answer), "false");
  EXPECT_EQ(print(*verdict.witness), "{}");
  ASSERT_EQ(verdict.testimonies.size(), 3);
  for (const Testimony& testimony : verdict.testimonies) EXPECT_EQ(testimony.evidence, Evidence::Witness);
  EXPECT_EQ(verdict.emptiness_claims.made, 0);
}

TEST(Judge, BothDirectionsOfAnEquivalenceAreConfirmed) {
  const Verdict verdict = verdict_on("{a: bool} == {a: true} | {a: false}");
  EXPECT_EQ(verdict.evidence, Evidence::Exhaustive);
  EXPECT_EQ(verdict.emptiness_claims.made, 2);
  EXPECT_EQ(verdict.emptiness_claims.confirmed_by_smt, 2);
  for (const Panel& panel : {kImplementationAlone, kReferenceAlone, kSmtAlone}) {
    EXPECT_EQ(print(*verdict_on("true == bool", panel).witness), "false");
    EXPECT_EQ(print(*verdict_on("true >= bool", panel).witness), "false");
  }
}

TEST(Judge, Z3NeedsLemmasToCoverRecursiveTypes) {
  const Verdict together = verdict_on(kTrueOfLists);
  EXPECT_EQ(together.status, Status::Ok);
  EXPECT_EQ(testimony_by(kSmtEngine, together).evidence, Evidence::Exhaustive);
  EXPECT_EQ(together.emptiness_claims.confirmed_by_smt, 1);
  EXPECT_EQ(together.emptiness_claims.bounded_by_smt, 0);

  const Verdict alone = verdict_on(std::string(kTrueOfLists) + " expect false", kSmtAlone);
  EXPECT_EQ(alone.status, Status::Unknown);
  EXPECT_EQ(shown(alone.answer), "true");
  EXPECT_THAT(alone.bound, HasSubstr("depth"));
}

TEST(Judge, Z3CanBeExcusedOnceThereIsAWitness) {
  EXPECT_EQ(verdict_on("int <= 1", {.smt_after_witness = false}).testimonies.size(), 2);
  EXPECT_EQ(verdict_on("1 <= int", {.smt_after_witness = false}).testimonies.size(), 3);
}

TEST(Judge, EitherCheckerCatchesAnUnsoundImplementation) {
  for (const Panel& panel : {Panel{.smt = false}, Panel{.reference = false}}) {
    const Verdict verdict = verdict_on("{a: int, ..} <= {a: int} expect true", panel, claiming({.answer = true}));
    EXPECT_EQ(verdict.status, Status::Disagreement);
    EXPECT_EQ(shown(verdict.answer), "false");
    EXPECT_NE(verdict.witness, nullptr);
    EXPECT_EQ(testimony_by("scripted", verdict).mistake, Mistake::Unsound);
  }
}

TEST(Judge, AnIncompleteImplementationIsCaught) {
  const Verdict verdict = verdict_on(kTrueOfLists, {}, claiming({.answer = false}));
  EXPECT_EQ(verdict.status, Status::Disagreement);
  EXPECT_EQ(shown(verdict.answer), "true");
  EXPECT_EQ(testimony_by("scripted", verdict).mistake, Mistake::Incomplete);
}

TEST(Judge, ABoundedSearchRefutesNoImplementation) {
  // Without steps there are no lemmas.
  const Verdict verdict =
      verdict_on(kTrueOfLists, {.reference = false, .implementation_steps = 0}, claiming({.answer = false}));
  EXPECT_EQ(verdict.status, Status::Unknown);
  EXPECT_FALSE(testimony_by("scripted", verdict).refuted);
}

TEST(Judge, ARightAnswerWithAWrongWitnessIsADisagreement) {
  for (const Panel& panel : {Panel{}, kImplementationAlone}) {
    const ElementPtr wrong = element_written("1");
    const Verdict verdict = verdict_on("int <= 1", panel, claiming({.answer = false, .witness = wrong}));
    EXPECT_EQ(verdict.status, Status::Disagreement);
    EXPECT_NE(verdict.witness, wrong);
    EXPECT_EQ(testimony_by("scripted", verdict).mistake, Mistake::BadEvidence);
  }
}

TEST(Judge, AWitnessMustBeAnElementOfTheKind) {
  const auto status_with = [](const char* query, ElementPtr witness) {
    return verdict_on(query, kImplementationAlone, claiming({.answer = false, .witness = std::move(witness)})).status;
  };
  EXPECT_EQ(status_with("empty ~row{-a}", element_written("{b = 1}")), Status::Ok);
  EXPECT_EQ(status_with("empty ~row{-a}", element_written("{a = 1}")), Status::Disagreement);
  EXPECT_EQ(status_with("empty ~row{-a, ..}", element_written("3")), Status::Disagreement);
  const ElementPtr twice = make_element(Entries{{{"a", element_written("true")}, {"a", element_written("false")}}});
  EXPECT_EQ(status_with("{a: bool} <= {a: true} | {a: false}", twice), Status::Disagreement);
}

TEST(Judge, AWitnessMustHaveWellFormedKeysAndParts) {
  const auto is_accepted = [](Element::Value value) {
    const Claim claim{.answer = false, .witness = make_element(std::move(value))};
    return verdict_on("empty any", kImplementationAlone, claiming(claim)).status == Status::Ok;
  };
  const ElementPtr one = element_written("1");
  for (const char* key : {"1", "(1, [])", "{a = :x}"}) {
    EXPECT_TRUE(is_accepted(Entries{{}, {{element_written(key), one}}})) << key;
  }
  for (const char* key : {":a", "1@['a]", "(fun{},)", "cons(1, {a = 1@['a]})"}) {
    EXPECT_FALSE(is_accepted(Entries{{}, {{element_written(key), one}}})) << key;
  }
  EXPECT_FALSE(is_accepted(Entries{{}, {{one, one}, {one, element_written("2")}}}));
  EXPECT_FALSE(is_accepted(Entries{{}, {{one, make_element(Absent{})}}}));
  EXPECT_FALSE(is_accepted(Components{{make_element(Absent{})}}));
  EXPECT_FALSE(is_accepted(ConsCell{one, nullptr}));
  EXPECT_TRUE(is_accepted(Function{{{element_written("(1, 1)"), one}}, 2}));
  EXPECT_FALSE(is_accepted(Function{{{element_written("(1,)"), one}}, 2}));
}

TEST(Judge, AnAnswerOfTheWrongFormIsADisagreement) {
  EXPECT_EQ(verdict_on("1 <= int", {}, claiming({.answer = Failure::Undefined})).status, Status::Disagreement);
}

TEST(Judge, MembershipOverrulesTheImplementation) {
  const Verdict verdict = verdict_on("member {} of {a: int}", {}, claiming({.answer = true}));
  EXPECT_EQ(verdict.status, Status::Disagreement);
  EXPECT_EQ(shown(verdict.answer), "false");
  EXPECT_EQ(verdict_on("member 1 of int", kSmtAlone).status, Status::Unknown);
}

TEST(Judge, AnImplementationsWordStandsOnlyWhenItIsAlone) {
  const Verdict alone = verdict_on("1 <= int", kImplementationAlone);
  EXPECT_EQ(alone.status, Status::Ok);
  EXPECT_EQ(alone.evidence, Evidence::None);

  const Verdict unconfirmed = verdict_on("{a: 1} <= {a: int} expect true", {.reference_steps = 0, .smt_steps = 0});
  EXPECT_EQ(unconfirmed.status, Status::Unknown);
  EXPECT_EQ(shown(unconfirmed.answer), "true");
  EXPECT_TRUE(testimony_by(kReferenceEngine, unconfirmed).out_of_budget);
  EXPECT_TRUE(testimony_by(kSmtEngine, unconfirmed).out_of_budget);
}

TEST(Judge, AnImplementationThatNeverEndsLeavesTimeForTheOthers) {
  const Verdict verdict = verdict_on("1 <= int", {.timeout = std::chrono::milliseconds(200)}, looping());
  EXPECT_EQ(verdict.status, Status::Ok);
  EXPECT_TRUE(testimony_by("scripted", verdict).out_of_budget);
}

TEST(Judge, OutOfStepsIsUnknownInEveryEngine) {
  constexpr std::uint64_t kSteps = 1'000'000;
  const Verdict verdict = verdict_on(pigeonhole_query(13) + " expect true",
                                     {.implementation_steps = kSteps, .reference_steps = kSteps, .smt_steps = kSteps});
  EXPECT_EQ(verdict.status, Status::Unknown);
  for (const Testimony& testimony : verdict.testimonies) EXPECT_TRUE(testimony.out_of_budget) << testimony.engine;
}

TEST(Judge, AnUnmetExpectationIsNamed) {
  EXPECT_EQ(verdict_on("int <= 1 expect false").status, Status::Ok);
  const Verdict verdict = verdict_on("int <= 1 expect true");
  EXPECT_EQ(verdict.status, Status::Unexpected);
  EXPECT_EQ(verdict.explanation, "expected true");
}

}  // namespace
}  // namespace roworacle
