#include <gmock/gmock.h>

#include <string>

#include "reference/syntax/unfolding.h"
#include "tests/reference/syntax/reading.h"

namespace roworacle {
namespace {

TEST(Printer, WritesEveryFormAsItIsRead) {
  for (const std::string text : {
           "-3 | 1..5 | 1..* | *..5 | int | float | string | atom | bool | true <= any expect true",
           "(1 -> 2) -> 3 -> 4 >= (1 | 2) & ~(3 & 4) \\ (5 \\ 6) \\ ~~7 expect false",
           "(1 | 2)? == ~int? & ^f",
           "empty {\"\": :\"a b\", \"1\": \"\\\"\\\\\\n\\u0000\", where: :where, ..}",
           "empty ~row{-a, b: mu X. {c: X?} -> (mu Y. {d: X, e: Y}) | 1, ..r}",
           "member {a = absent@[^f], b = fun{1.0 => error, other => -9223372036854775808}}@['a, ..r] of any",
           "subst('a, 'a := 1, ^f := 2?, ..r := none) expect 1",
           "select({}, \"a b\") expect undefined",
           "delete({}, a) expect {}",
           "extend({}, a, 1)",
           "domain(1 -> 2)",
           "apply(1 -> 2, 1)",
           "tally 'a <= 1, 'b == 2 fixed 'a, ..r expect unsolvable",
           "typeof (fun[1 -> 1] x => x (x 1e+100)).a \\ b expect illtyped",
           "val f : 'a;\nlet g = f :a;\ntyped g {f with a = 1, b = \"s\"} as any",
           "eval {{a = 1} with a = 2} expect stuck",
           "eval 1 expect {a = {}, b = -1.5}",
       }) {
    EXPECT_EQ(reprinted(text), text);
  }
}

TEST(Printer, DropsWhatIsNotNeeded) {
  EXPECT_EQ(reprinted("((1) | ((2 & 3))) -> (mu X. (4 -> 5)) <= (int | absent)"), "1 | 2 & 3 -> 4 -> 5 <= int?");
  EXPECT_EQ(reprinted("let unused = 1; eval ({{} with a = (1)})"), "eval {a = 1}");
}

TEST(Printer, EscapesWhatLooksLikeItsComposedForm) {
  for (const std::string text : {R"(empty {"e\u0301": 1})", R"(empty "\n\u0303")"}) EXPECT_EQ(reprinted(text), text);
}

TEST(Printer, NamesSharedPartsInsteadOfRepeatingThem) {
  const Query context = read_query("empty 1").query;
  Term term = context.terms->integers();
  for (int i = 0; i < 200; ++i) term = context.terms->arrow(term, term);
  const std::string printed = print(term);
  EXPECT_LT(printed.size(), 10'000);
  EXPECT_EQ(read_term(printed, context), term);
}

TEST(Printer, WritesADenseSystemOfEquationsOnce) {
  constexpr int kEquations = 12;
  std::string fields;
  for (int i = 0; i < kEquations; ++i) fields += "f" + std::to_string(i) + ": E" + std::to_string(i) + ", ";
  std::string text = "empty E0 where Unused = 1";
  for (int i = 0; i < kEquations; ++i)
    text += " and E" + std::to_string(i) + " = {" + fields + "} | " + std::to_string(i);
  const std::string printed = reprinted(text);
  EXPECT_LT(printed.size(), 2 * text.size());
  EXPECT_TRUE(unfold_alike(terms_of(read_query(printed).query)[0], terms_of(read_query(text).query)[0]));
}

TEST(Unfolding, SeesThroughRecursionAndNothingElse) {
  const auto alike = [](const std::string& relation) {
    const Query query = read_query(relation).query;
    return unfold_alike(query.as<Relation>()->left, query.as<Relation>()->right);
  };
  EXPECT_TRUE(alike("mu X. {a: X} == {a: mu Y. {a: {a: Y}}}"));
  EXPECT_FALSE(alike("mu X. {a: X} == mu Y. {a: {b: Y}}"));
  EXPECT_FALSE(alike("1 | 2 == 2 | 1"));
  EXPECT_FALSE(alike("1 | 2 == 1 | 2 | 2"));
}

TEST(Printer, KeepsDeclarationsOfOneNameApart) {
  EXPECT_EQ(reprinted("let x = 1; let y = x; let x = 2; eval {a = x, b = y}"),
            "let x = 2;\nlet x_2 = 1;\nlet y = x_2;\neval {a = x, b = y}");
}

TEST(Printer, KeepsAParameterFromCapturingADeclaration) {
  Query query = read_query("let x = 1; eval x").query;
  const Term arrow = read_term("1 -> 1", query);
  query.form = Eval{make_expression(Abstraction{arrow, "x", query.as<Eval>()->expression})};
  EXPECT_EQ(print_statements(query), "let x_2 = 1;\neval fun[1 -> 1] x => x_2;\n");
}

TEST(Printer, WritesAnswers) {
  const Query query = read_query("eval {f = fun[1 -> 1] x => x}").query;
  EXPECT_EQ(print(Answer{query.as<Eval>()->expression}), "{f = <fun>}");
  EXPECT_EQ(print(Answer{Solutions{{{{Sort::Type, "a"}, query.terms->integers()}}, {}}}), "[{'a := int}, {}]");
}

}  // namespace
}  // namespace roworacle
