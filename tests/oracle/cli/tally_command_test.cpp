// A list of solutions says whether there may be others, and `solvable` shows what its answer rests on.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <string>

#include "tests/oracle/cli/process.h"

namespace roworacle::cli {
namespace {

class TallyCommand : public CommandTest {
 protected:
  nlohmann::json verdict_on(const std::string& query) const {
    return nlohmann::json::parse(run({"check", "--json", "-e", types + query}).out);
  }

  // The rows of A, B and C solve both problems below.
  const std::string types = R"(
      type A = {b: 1, c: 1, ..} | {b: 2, c: 2, ..};
      type B = {a: 1, c: 1, ..} | {a: 2, c: 2, ..};
      type C = {a: 1, b: 1, ..} | {a: 2, b: 2, ..};
      type D = {a: 1, b: 1, c: 1, ..} | {a: 2, b: 2, c: 2, ..};)";
  const std::string meet = "{a: any?, ..r} & {b: any?, ..s} & {c: any?, ..t}";
};

TEST_F(TallyCommand, AListThatMayLackSolutionsSaysSo) {
  EXPECT_EQ(verdict_on("tally 'a <= int")["complete"], true);
  const std::string query = "tally " + meet + " == D";
  EXPECT_EQ(verdict_on(query)["complete"], false);
  EXPECT_THAT(run({"check", "-e", types + query}).out, testing::HasSubstr("there may be others"));
}

TEST_F(TallyCommand, ThatASolutionMayExistEstablishesNothing) {
  const std::string query = "tally {a: any?, ..r} == A, {b: any?, ..s} == B, {c: any?, ..t} == C, " + meet + " <= D";
  for (const char* expectation : {"", " expect solvable", " expect unsolvable"}) {
    EXPECT_EQ(verdict_on(query + expectation)["status"], "unknown") << expectation;
  }
}

TEST_F(TallyCommand, SolvableShowsItsSolutionOrItsCertainty) {
  const nlohmann::json solved = verdict_on("solvable 'a == int expect true");
  EXPECT_EQ(solved["status"], "ok");
  EXPECT_EQ(solved["answer"], true);
  EXPECT_EQ(solved["solution"]["'a"], "int");
  EXPECT_FALSE(solved.contains("certain"));

  const nlohmann::json denied = verdict_on("solvable 'a == int, 'a == atom expect false");
  EXPECT_EQ(denied["status"], "ok");
  EXPECT_EQ(denied["certain"], true);
  EXPECT_FALSE(denied.contains("solution"));

  const std::string text = run({"check", "-e", "solvable 'a == int; solvable 1 <= 2"}).out;
  EXPECT_THAT(text, testing::HasSubstr("  true\n  solution: {'a := int}\n"));
  EXPECT_THAT(text, testing::HasSubstr("  false, for certain\n"));
}

}  // namespace
}  // namespace roworacle::cli
