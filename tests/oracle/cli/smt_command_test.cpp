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

TEST_F(SmtCommand, JoinsTheBoundsOfAGradualQuery) {
  EXPECT_EQ(solved("1 <= dynamic"), "sat\n");
  EXPECT_EQ(solved("dynamic <= 1"), "sat\n");
  EXPECT_EQ(solved("1? == (1 | dynamic)?"), "sat\n");
  EXPECT_EQ(solved("row{-b, a: ~dynamic} == row{-b, a: dynamic}"), "unsat\n");
  EXPECT_EQ(solved("disjoint(dynamic, 1)"), "sat\n");
  EXPECT_EQ(solved("assignable(dynamic, 1)"), "unsat\n");
}

TEST_F(SmtCommand, SaysWhenUnsatIsOnlyBounded) {
  EXPECT_THAT(run({"smt", "-e", "empty {a: none}"}).out, testing::HasSubstr("unsat: the query is true"));
  EXPECT_THAT(run({"smt", "-e", "empty mu X. {a: X}"}).out, testing::HasSubstr("unsat: no witness has a depth of"));
}

TEST_F(SmtCommand, LabelsAndStringsStayComments) {
  EXPECT_EQ(solved(R"q(empty {"|\n(assert false)": "\r(assert false)" | :"\n(exit)"})q"), "sat\n");
}

TEST_F(SmtCommand, CoversTheConstructorsBeyondThePaper) {
  EXPECT_EQ(solved("(..) == () | (any, ..)"), "unsat\n");
  EXPECT_EQ(solved("{[int]: 1 | 2} == {[int]: 1} | {[int]: 2}"), "sat\n");
  EXPECT_EQ(solved(R"q(empty (cons("\n(assert false)", []), {"\n(exit)": 1, [atom]: :"\n(assert false)"}))q"), "sat\n");
  EXPECT_THAT(run({"smt", "-e", "list(1) <= list(int)"}).out, testing::HasSubstr("unsat: no witness has a depth of"));

  const std::string problem =
      run({"smt", "-e", "(cons(1, []), {[int]: int}, fn(1, 2) -> int, ..) <= (any, {[int]: 1}, fn(1, 2) -> 3)"}).out;
  for (const char* comment :
       {"e0 has component 2 and those before it", "e0 has a further component, if it has the first 3",
        "e3, the tail of e1, is one of: 0, []", "e4 has a key in int, with the value e5", "a function of arity 2",
        "argument 2 of 2 in pair 1 of e6"}) {
    EXPECT_THAT(problem, testing::HasSubstr(comment));
  }
}

TEST_F(SmtCommand, TakesExactlyOneRelation) {
  for (const char* statements : {"", "1 <= int; 2 <= int", "member 1 of int", "1 <=", "compatible(1, 1)"}) {
    const Ending ending = run({"smt", "-e", statements});
    EXPECT_EQ(ending.status, 2) << statements;
    EXPECT_EQ(ending.out, "");
  }
}

}  // namespace
}  // namespace roworacle::cli
