#include "oracle/certificates/certifier.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "oracle/certificates/unsolvable/problem.h"
#include "oracle/judge.h"
#include "reference/syntax/reader.h"
#include "tests/oracle/hard_queries.h"

namespace roworacle::certificates {
namespace {

using Outcome = Certificate::Outcome;

Certificate certified(std::string_view text, const Verdict& verdict, std::uint64_t steps = Budget::kUnlimited) {
  return Certifier().certify(read_query(text).query, verdict, "", Budget(steps));
}

// The first word of each claim, or else why there is none.
std::string claims_in(const Certificate& certificate) {
  std::string claims;
  std::istringstream lines(certificate.text);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("holds") || line.starts_with("fails"))
      claims += (claims.empty() ? "" : " ") + line.substr(0, 5);
  }
  return claims + certificate.reason;
}

std::string claims_of(std::string_view text) {
  const Query query = read_query(text).query;
  const Verdict verdict = Judge().decide(query, {.smt = false, .lists_grounds = true});
  return claims_in(Certifier().certify(query, verdict, "", Budget()));
}

TEST(Certifier, ARelationHasTheClaimsThatSettleIt) {
  EXPECT_EQ(claims_of("1 <= int"), "holds");
  EXPECT_EQ(claims_of("1 >= int"), "fails");
  EXPECT_EQ(claims_of("bool == true | false"), "holds holds");
  EXPECT_EQ(claims_of("1 == int"), "fails");
  EXPECT_EQ(claims_of("empty dynamic & 1 & 2"), "holds holds");
  EXPECT_EQ(claims_of("disjoint(1, 2)"), "holds");
  EXPECT_EQ(claims_of("compatible(dynamic & int, 1)"), "holds fails");
  EXPECT_EQ(claims_of("compatible(dynamic & int, atom)"), "holds holds");
  EXPECT_EQ(claims_of("member 1 of atom"), "fails");
}

TEST(Certifier, OtherQueriesHaveTheGroundsOfTheirVerdicts) {
  EXPECT_EQ(claims_of("select({a: int?}, a)"), "fails");
  EXPECT_THAT(claims_of("select({a: int}, a)"), testing::MatchesRegex("holds( holds)+"));
  EXPECT_THAT(claims_of("solvable 1 <= 'x"), testing::StartsWith("holds"));
  EXPECT_THAT(claims_of("typeof fun[1 -> int] x => x"), testing::StartsWith("holds"));
  EXPECT_EQ(claims_of("eval 1"), "no relation was checked for this answer");
}

TEST(Certifier, ADenialOfSolutionsIsCertifiedWithoutGrounds) {
  EXPECT_THAT(certified("solvable int <= 'x, 'x <= bool", {.answer = false}).text,
              testing::HasSubstr("\nunsolvable ["));
  EXPECT_THAT(certified("tally 1 <= 2", {.answer = Solutions{}}).text, testing::HasSubstr("\nunsolvable ["));
}

TEST(Certifier, AWrongDenialOfSolutionsIsAFaultIfItWasCertain) {
  for (const char* text : {"solvable 1 <= 'x, 'x <= int", "solvable [] | cons(1, 'x) == 'x",
                           "solvable {a: 1, b: 2} <= {a: ^f, ..r}, {a: ^f, ..r} <= {b: int, ..}",
                           "solvable {a: any?, ..r} == {a: any?, ..s} fixed ..s"}) {
    EXPECT_EQ(certified(text, {.answer = false, .complete = true}).outcome, Outcome::Fault) << text;
    EXPECT_THAT(certified(text, {.answer = false}).reason, testing::HasSubstr("it found the solution")) << text;
  }
}

TEST(Certifier, ADenialOfSolutionsMayGoWithoutACertificate) {
  const Certificate certificate = certified("solvable int <= 'x, 'x <= bool", {.answer = false}, 10);
  EXPECT_EQ(certificate.outcome, Outcome::Inapplicable);
  EXPECT_EQ(certificate.reason, "the search for one ended: out of steps");
}

// Each pair of kinds and each record make a feature.
TEST(Certifier, TheFeaturesOfManyKindsOfRowsAreMadeWithinTheBudget) {
  std::string text = "tally 1 <= 2";
  for (int i = 0; i < 30; ++i) text += fmt::format(", {{a{0}: 1, ..r{0}}} <= {{b{0}: 1, ..}}", i);
  const Query query = read_query(text).query;
  Budget budget(20'000);
  EXPECT_THROW(Problem(*query.as<Tally>(), *query.terms, budget), OutOfBudget);
}

TEST(Certifier, GroundsAreListedOnlyOnRequest) {
  EXPECT_TRUE(Judge().decide(read_query("select({a: int}, a)").query, {.smt = false}).grounds.empty());
}

TEST(Certifier, WhatIsTrueIsCertifiedWhereTheVerdictEstablishesNothing) {
  EXPECT_EQ(claims_in(certified("int <= 1", {.status = Status::Disagreement, .answer = true})), "fails");
  EXPECT_EQ(claims_in(certified("1 <= int", {.status = Status::Unknown})), "holds");
  EXPECT_EQ(certified("select({a: int}, a)", {.status = Status::Unknown}).outcome, Outcome::Unfinished);
}

TEST(Certifier, AnEstablishedAnswerThatIsWrongIsAFault) {
  EXPECT_EQ(certified("int <= 1", {.status = Status::Ok, .answer = true}).outcome, Outcome::Fault);
  EXPECT_EQ(certified("1 <= int", {.status = Status::Ok, .answer = false}).outcome, Outcome::Fault);
  Terms terms;
  const Verdict verdict{.status = Status::Ok, .grounds = {{{terms.any(), terms.none()}, nullptr}}};
  EXPECT_EQ(certified("select({a: int}, a)", verdict).outcome, Outcome::Fault);
}

TEST(Certifier, WithoutTheBudgetThereIsNoText) {
  const Certificate certificate = certified(pigeonhole_query(12), {}, 10'000);
  EXPECT_EQ(certificate.outcome, Outcome::Unfinished);
  EXPECT_EQ(claims_in(certificate), "out of steps");
}

}  // namespace
}  // namespace roworacle::certificates
