#include <gmock/gmock.h>
#include <z3.h>

#include "tests/oracle/cli/process.h"

namespace roworacle::cli {
namespace {

class SmtCommand : public CommandTest {
 protected:
  // What Z3's own reader of SMT-LIB makes of the printed problem.
  std::string solved(const std::string& query) const {
    const Z3_context context = Z3_mk_context(nullptr);
    Z3_set_error_handler(context, nullptr);
    std::string answer = Z3_eval_smtlib2_string(context, run({"smt", "-e", query}).out.c_str());
    Z3_del_context(context);
    return answer;
  }
};

TEST_F(SmtCommand, TheProblemIsSatisfiableWhenTheQueryIsFalse) {
  EXPECT_EQ(solved("{a: int?} <= {a: int}"), "sat\n");
  EXPECT_EQ(solved("{a: int?} >= {a: int}"), "unsat\n");
  EXPECT_EQ(solved("{a: int} == {a: int?}"), "sat\n");
  EXPECT_EQ(solved("row{-b, a: bool} == row{-b, a: true} | row{-b, a: false}"), "unsat\n");
  EXPECT_EQ(solved("type Stream = {next: Stream}; empty Stream"), "unsat\n");
}

TEST_F(SmtCommand, SaysWhenUnsatIsOnlyBounded) {
  EXPECT_THAT(run({"smt", "-e", "empty {a: none}"}).out, testing::HasSubstr("unsat: the query is true"));
  EXPECT_THAT(run({"smt", "-e", "empty mu X. {a: X}"}).out, testing::HasSubstr("unsat: no witness has a depth of"));
}

TEST_F(SmtCommand, LabelsAndStringsStayComments) {
  EXPECT_EQ(solved(R"q(empty {"|\n(assert false)": "\r(assert false)" | :"\n(exit)"})q"), "sat\n");
}

TEST_F(SmtCommand, TakesExactlyOneRelation) {
  for (const char* statements : {"", "1 <= int; 2 <= int", "member 1 of int", "1 <="}) {
    const Ending ending = run({"smt", "-e", statements});
    EXPECT_EQ(ending.status, 2) << statements;
    EXPECT_EQ(ending.out, "");
  }
}

}  // namespace
}  // namespace roworacle::cli
