// `dynamic`, its bounds and the named relations.
#include <gmock/gmock.h>

#include <string>
#include <utility>
#include <vector>

#include "reference/syntax/traversal.h"
#include "tests/reference/syntax/reading.h"

namespace roworacle {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;
using TextPairs = std::vector<std::pair<std::string, std::string>>;

TEST(Gradual, PrintsAsItIsRead) {
  for (const std::string text : {
           "1 | :k | dynamic & int <= dynamic & (int | atom) expect true",
           "empty ~dynamic \\ dynamic expect false",
           "{a: dynamic?, [int]: dynamic, ..: dynamic} == (dynamic, ..: list(dynamic))",
           "row{-a, b: dynamic & 'a, ..r} >= none",
           "disjoint(dynamic -> 1, mu X. (X, dynamic)) expect true",
           "assignable(dynamic?, ^f) expect false",
           "compatible(row{-a}, none)",
           "lower(dynamic -> dynamic) expect any -> none",
           "upper(dynamic?) expect any?",
           "lower(row{-a, b: dynamic}) expect none",
           "select(dynamic, a) expect int | dynamic & atom",
           "insert((), 0, dynamic) expect undefined",
           "simplify(int) expect int | dynamic & int",
       }) {
    EXPECT_EQ(reprinted(text), text);
  }
}

TEST(Gradual, HasOtherSpellings) {
  for (const auto& [written, printed] : TextPairs{
           {"DISJOINT(Dynamic, (1),)", "disjoint(dynamic, 1)"},
           {"assignable(X where X = dynamic, Y where Y = 1)", "assignable(dynamic, 1)"},
           {"type D('a) = dynamic & 'a; Upper(1 | D(int))", "upper(1 | dynamic & int)"},
           {"compatible({..r}, {a: 1, ..r})", "compatible({a: any?, ..r}, {a: 1, ..r})"},
       }) {
    EXPECT_EQ(reprinted(written), printed);
  }
}

TEST(Gradual, TakesNoWordFromThePapersLanguage) {
  for (const auto& [written, printed] : TextPairs{
           {"type Dynamic = 1; member 1 of Dynamic", "member 1 of 1"},
           {"tally Dynamic where Dynamic = 1 <= 'dynamic", "tally 1 <= 'dynamic"},
           {"domain(mu Dynamic. Dynamic -> 1)", "domain(mu X. X -> 1)"},
           {"type Lower('a) = {a: 'a}; Lower(1) <= any", "{a: 1} <= any"},
           {"type Disjoint('a, 'b) = 'a -> 'b; Disjoint(1, 2) <= any", "1 -> 2 <= any"},
           {"Upper | 2 where Upper = 1 <= any", "1 | 2 <= any"},
           {"Compatible() where Compatible = 1 <= any", "1 <= any"},
           {"member {dynamic = :dynamic} of {lower: ^upper, ..dynamic}",
            "member {dynamic = :dynamic} of {lower: ^upper, ..dynamic}"},
           {"let dynamic = 1; eval fun[1 -> 1] lower => {upper = dynamic}.upper",
            "let dynamic = 1;\neval fun[1 -> 1] lower => {upper = dynamic}.upper"},
       }) {
    EXPECT_EQ(reprinted(written), printed);
  }
}

TEST(Gradual, IsKinded) {
  for (const auto& [text, message] : TextPairs{
           {"disjoint(dynamic, row{})", "1:19: error: the kinds differ"},
           {"assignable(row{-a}, row{-b})", "1:21: error: the kinds differ"},
           {"empty row{} & dynamic", "1:15: error: the kinds differ"},
           {"lower(row{}) expect dynamic", "1:21: error: the kinds differ"},
           {"compatible(int)", "1:15: error: expected `,` and a type"},
           {"disjoint(1, 2, 3)", "1:16: error: expected `)`"},
           {"disjoint(1, 2) expect none", "1:23: error: expected `true` or `false`"},
           {"empty dynamic(int)", "1:7: error: `dynamic` takes no arguments"},
           {"empty dynamc", "did you mean `dynamic`?"},
           {"asignable(1, 2)", "did you mean `assignable`?"},
           {"int <= upper(dynamic)", "1:8: error: `upper` is a query, and cannot stand inside another"},
           {"lower(dynamic) <= int", "1:1: error: `lower` is a query, and cannot stand inside another"},
       }) {
    EXPECT_THAT(first_error(text), HasSubstr(message)) << text;
  }
}

// `$` stands for a type.
std::string with_type(std::string text, const std::string& type) { return text.replace(text.find('$'), 1, type); }

TEST(Gradual, IsAnErrorWhereItHasNoMeaning) {
  for (const auto& [text, place] : TextPairs{
           {"member 1 of $", "in `member`: "},
           {"subst($, 'a := 1)", "in `subst`: "},
           {"subst('a, 'a := $)", "in `subst`: "},
           {"subst({..r}, ..r := row{a: $})", "in `subst`: "},
           {"subst('a, 'a := 1) expect $", "in `subst`: "},
           {"domain($)", "in `domain`: "},
           {"domain(any) expect $", "in `domain`: "},
           {"apply(any, 1, $)", "in `apply`: "},
           {"apply(any, 1) expect list($)", "in `apply`: "},
           {"tally 'a <= 1, 'a <= $", "in `tally` or `solvable`: "},
           {"solvable $ <= 'a", "in `tally` or `solvable`: "},
           {"typeof fun[$] x => x", "in a program: "},
           {"typeof 1 expect $", "in a program: "},
           {"typed 1 as $", "in a program: "},
           {"eval fun[1 -> $] x => x", "in a program: "},
           {"val x : $", "in a program: "},
           {"let x = fun[$ -> 1] y => 1", "in a program: "},
       }) {
    const std::string at = "test.row:2:" + std::to_string(text.find('$') + 1) + ": error: ";
    const std::string aliases = "type D = 1 | dynamic; type A = D; type R = (S,) and S = (R, A);\n";
    EXPECT_THAT(first_error(aliases + with_type(text, "dynamic")),
                AllOf(StartsWith(at), HasSubstr("`dynamic` has no meaning " + place)));
    for (const char* alias : {"D", "A", "R"}) {
      EXPECT_THAT(first_error(aliases + with_type(text, alias)),
                  AllOf(StartsWith(at + "`" + alias), HasSubstr("contains `dynamic`, which has no meaning " + place)));
    }
  }
}

TEST(Gradual, BlamesWhatBroughtIt) {
  const std::string aliases = "type R = (R, dynamic); type S = (S,); type P('a) = ('a, P('a));\n";
  for (const auto& [text, message] : TextPairs{
           {"domain(S | R | P(1))", "2:12: error: `R` contains"},
           {"domain(P(dynamic))", "2:10: error: `dynamic` has no meaning"},
           {"domain(X where X = (Y,) and Y = (X, dynamic))", "2:37: error: `dynamic` has no meaning"},
           {"domain(S | P(1))", "no error"},
       }) {
    EXPECT_THAT(first_error(aliases + text), HasSubstr(message));
  }
}

TEST(Gradual, IsReadInExactlyTheQueriesAndAnswersThatAdmitIt) {
  for (const std::string text : {"$ <= 1",           "$ >= 1",
                                 "$ == 1",           "empty $",
                                 "disjoint($, 1)",   "assignable($, 1)",
                                 "compatible($, 1)", "lower($)",
                                 "upper($)",         "simplify($)",
                                 "select($, a)",     "delete($, a)",
                                 "extend($, a, 1)",  "put({}, a, $)",
                                 "lookup($, int)",   "fetch($, 0)",
                                 "insert($, 0, 1)",  "remove($, 0)",
                                 "head($)",          "tail($)",
                                 "member 1 of $",    "subst($, 'a := 1)",
                                 "domain($)",        "apply($, 1)",
                                 "tally $ <= 1",     "solvable $ <= 1",
                                 "typed 1 as $"}) {
    const Query query = read_query(with_type(text, "int")).query;
    if (admits_dynamic(query.form)) {
      EXPECT_TRUE(is_gradual(terms_of(read_query(with_type(text, "mu X. (X, dynamic)")).query))) << text;
      EXPECT_EQ(print(read_term("1 | dynamic", query)), "1 | dynamic");
    } else {
      EXPECT_THROW(read_query(with_type(text, "mu X. (X, dynamic)")), InputError) << text;
      EXPECT_THROW(read_term("1 | dynamic", query), InputError) << text;
    }
  }
}

}  // namespace
}  // namespace roworacle
