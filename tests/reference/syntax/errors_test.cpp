#include <gmock/gmock.h>

#include "tests/reference/syntax/reading.h"

namespace roworacle {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Errors, ShowThePlaceTheLineAndACaret) {
  EXPECT_EQ(first_error("empty 1;\n{größe:\tstrng} <= any"),
            "test.row:2:9: error: unknown type `strng`; did you mean `string`?\n"
            "  {größe: strng} <= any\n"
            "          ^~~~~\n");
}

TEST(Errors, CutALongLineDown) {
  const std::string error =
      first_error(repeated("\n", 9000) + "empty " + repeated("1|", 500) + "$" + repeated("|1", 500));
  EXPECT_THAT(error, StartsWith("test.row:9001:1007: "));
  EXPECT_LT(error.size(), 500);
}

TEST(Errors, SendNoControlCharacterToTheTerminal) {
  EXPECT_THAT(first_error("empty 1 \"\x1B[2J\""), AllOf(HasSubstr("error"), testing::Not(HasSubstr("\x1B"))));
}

TEST(Errors, AreAllReportedAndTheOtherStatementsRead) {
  const Reading reading = read_all("empty {;\nempty 1;\nempty \"a;\nempty 2\nempty 3;\ntype A = ;\nempty A;\nempty 4");
  EXPECT_THAT(reading.errors, ElementsAre(StartsWith("test.row:1:8:"), StartsWith("test.row:3:7:"),
                                          StartsWith("test.row:4:8: error: expected `;`"), StartsWith("test.row:6:10:"),
                                          HasSubstr("its declaration has an error")));
  EXPECT_EQ(reading.queries.size(), 3);
}

TEST(Errors, SayWhatIsWrong) {
  struct Example {
    const char* text;
    int column;
    const char* message;
  };
  const std::vector<Example> examples{
      {"int <=", 7, "expected a type"},
      {"empty 5..1", 7, "interval `5..1` is empty"},
      {"empty 1000000000000000001", 7, "10^18"},
      {"member 9223372036854775808 of int", 8, "64 bits"},
      {"empty 1.5", 7, "write `float`"},
      {R"(empty "\q")", 8, "bad escape"},
      {R"(empty "\ud800")", 8, "surrogate"},
      {"empty {a: 1, \"a\": 2}", 14, "duplicate label"},
      {"empty row{-a, a: 2}", 15, "duplicate label"},
      {"member {a = 1, a = 2} of any", 16, "duplicate label"},
      {"eval {a = 1, a = 2}", 14, "duplicate label"},
      {"empty {.., a: 1}", 12, "comes last"},
      {"empty {-a}", 8, "only a row lacks"},
      {"empty ~(int?)", 7, "`any? \\ f`"},
      {"empty int? -> int", 7, "must be a type"},
      {"empty {a: row{}}", 11, "a field must be"},
      {"empty row{}?", 7, "operand of `?`"},
      {"empty ..r", 7, "end of a record"},
      {"int <= row{}", 8, "kinds differ"},
      {"tally row{-a} <= row{-b}", 18, "lacks `b`, but it goes with a row that lacks `a`"},
      {"subst({a: 1, ..r}, ..r := row{-b})", 27, "lacks `a`, but this is a row that lacks `b`"},
      {"subst('a, 'a := 1?)", 17, "must be a type"},
      {"subst('a, 'a := 1, 'a := 2)", 20, "bound twice"},
      {"subst(row{}, 'a := 1) expect int", 30, "kinds differ"},
      {"delete({..r}, b) expect {b: absent, ..r}", 37, "does not change a kind"},
      {"select(row{}, a)", 8, "must be a type"},
      {"member {a = 1} of row{-a}", 8, "`a`, which the row lacks"},
      {"member fun{absent => 1} of any", 12, "stands in a field"},
      {"empty mu X. ~X | 1", 10, "not contractive"},
      {"empty mu X. {a: X}?", 13, "must be a type"},
      {"empty X where X = (Y where Y = X)", 15, "not contractive"},
      {"empty X where X = 1 and X = 2", 25, "defined twice"},
      {"type I('a) = 'a; type J('a) = I('a); type L = J(L)", 43, "not contractive"},
      {"type T('a) = {a: T({b: 'a})}", 20, "not regular"},
      {"type T('a, 'b) = {a: T('b, 'a)}", 24, "not regular"},
      {"type T = {a: 'x}", 14, "not a parameter"},
      {"type T('a, 'a) = 1", 12, "duplicate parameter"},
      {"type T(^f) = ^f", 14, "must be a type"},
      {"type T(..r) = {..r}; empty T(int)", 30, "must be a row variable"},
      {"type T('a) = 'a; empty T", 24, "takes 1 argument"},
      {"type T = X where X = 1", 12, "needs parentheses"},
      {"type t = 1", 6, "capital"},
      {"eval fun[int] x => x", 10, "must be an arrow"},
      {"eval other", 6, "no expression"},
      {"eval 1 expect fun[1 -> 1] x => x", 15, "cannot be expected"},
      {"tally 1 <= 2 expect true", 21, "`solvable` or `unsolvable`"},
      {"type List = 1; Lst <= any", 16, "did you mean `List`?"},
      {"let count = 1; eval cuont", 21, "did you mean `count`?"},
      {"selct({}, a)", 1, "did you mean `select`?"},
      {"empty 1 expct true", 9, "did you mean `expect`?"},
  };
  for (const auto& [text, column, message] : examples) {
    EXPECT_THAT(first_error(text), AllOf(StartsWith("test.row:1:" + std::to_string(column) + ":"), HasSubstr(message)));
  }
}

}  // namespace
}  // namespace roworacle
