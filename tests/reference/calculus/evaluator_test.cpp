#include "reference/calculus/evaluator.h"

#include <gtest/gtest.h>

#include <string>

#include "tests/reference/written.h"

namespace roworacle::reference {
namespace {

const std::string kLoop = "(fun[any -> any] x => x x) (fun[any -> any] x => x x)";

Evaluation evaluation_of(const QueryStatement& statement) {
  Budget budget(100'000);
  return evaluate(statement.query.as<Eval>()->expression, budget);
}

TEST(Evaluator, ReducesToTheExpectedValue) {
  for (const char* text : {
           "eval {a = 1, b = 2}.a expect 1",
           "eval {a = 1, b = 2, c = 3} \\ b expect {c = 3, a = 1}",
           "eval {} \\ a expect {}",
           "eval {{a = 1} \\ a with a = :x} expect {a = :x}",
           "eval (fun[any -> any] x => fun[any -> any] x => x) 1 2 expect 2",
           "eval (fun[any -> any] x => fun[any -> any] y => {l = x, r = y}) 1.5 \"s\" expect {l = 1.5, r = \"s\"}",
           "let x = 1; let f = fun[any -> any] y => x; let x = 2; eval {p = f x, q = x} expect {p = 1, q = 2}",
       }) {
    const QueryStatement statement = read_query(text);
    const Evaluation evaluation = evaluation_of(statement);
    Budget budget;
    ASSERT_EQ(evaluation.outcome, Evaluation::Outcome::Value) << text;
    EXPECT_TRUE(same_value(*evaluation.expression, *std::get<ExpressionPtr>(*statement.expectation), budget)) << text;
  }
}

TEST(Evaluator, IsStuckWhereNoRuleApplies) {
  for (const char* text : {"eval {a = 1}.b", "eval 1 2", "eval :x.a", "eval :x \\ a", "eval {3 with a = 1}",
                           "eval {{a = 1, b = 2} with a = 2}", "eval (fun[any -> any] x => 1) {}.a"}) {
    EXPECT_EQ(evaluation_of(read_query(text)).outcome, Evaluation::Outcome::Stuck) << text;
  }
}

TEST(Evaluator, TakesOperandsInTheOrderOfTheContexts) {
  EXPECT_EQ(evaluation_of(read_query("eval {}.a (" + kLoop + ")")).outcome, Evaluation::Outcome::Stuck);
  EXPECT_EQ(evaluation_of(read_query("eval {" + kLoop + " with a = {}.a}")).outcome, Evaluation::Outcome::Stuck);
  EXPECT_THROW(evaluation_of(read_query("eval {{}.a with a = " + kLoop + "}")), OutOfBudget);
  EXPECT_EQ(evaluation_of(read_query("eval fun[any -> any] y => " + kLoop)).outcome, Evaluation::Outcome::Value);
}

TEST(Evaluator, GivesUpOnDivergenceWithoutABudget) {
  const Query query = read_query("let w = fun[any -> any] f => fun[any -> any] x => f f {a = x}; eval w w 0").query;
  Budget unlimited;
  EXPECT_THROW(evaluate(query.as<Eval>()->expression, unlimited), OutOfBudget);
}

TEST(Evaluator, TellsValuesApart) {
  for (const char* text : {"eval 1 expect 1.0", "eval {a = 1} expect {a = 2}", "eval {a = 1} expect {b = 1}",
                           "eval {a = 1} expect {}", "eval :a expect \"a\"", "eval {} expect 0"}) {
    const QueryStatement statement = read_query(text);
    Budget budget;
    EXPECT_FALSE(
        same_value(*evaluation_of(statement).expression, *std::get<ExpressionPtr>(*statement.expectation), budget))
        << text;
  }
}

}  // namespace
}  // namespace roworacle::reference
