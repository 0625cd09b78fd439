// A list of solutions says whether there may be others.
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

}  // namespace
}  // namespace roworacle::cli
