#include <fmt/format.h>
#include <gmock/gmock.h>

#include "reference/syntax/traversal.h"
#include "tests/reference/syntax/reading.h"

namespace roworacle {
namespace {

// Terms of one store are equal when their nodes are.
class Grammar : public testing::Test {
 protected:
  Term read(std::string_view text) { return read_term(text, context_); }

  Query context_ = read_query("empty {a: int, ..r}").query;
  Terms& terms_ = *context_.terms;
};

TEST_F(Grammar, BuildsTheFormsThatAreWritten) {
  EXPECT_EQ(read("*..-5"), terms_.make(Interval{std::nullopt, -5}));
  EXPECT_EQ(read("*..*"), terms_.integers());
  EXPECT_EQ(read(R"("a\n\u00e9\ud83d\ude00")"), terms_.make(String{"a\né😀"}));
  EXPECT_EQ(read(R"(:"two words")"), terms_.atom("two words"));
  EXPECT_EQ(read(":true | false"), terms_.boolean());
  EXPECT_EQ(read("{mu:int,\"a b\"::x,..,}"),
            terms_.record({{"mu", terms_.integers()}, {"a b", terms_.atom("x")}}, Tail::open()));
  EXPECT_EQ(read("row{b: ^f, -a}"), terms_.row({"a"}, {{"b", terms_.variable(Sort::Field, "f")}}, Tail::closed()));
}

TEST_F(Grammar, FollowsThePrecedences) {
  EXPECT_EQ(read("~int?"), read("(~int)?"));
  EXPECT_EQ(read("1 & 2?"), read("1 & (2?)"));
  EXPECT_EQ(read("1 | 2 & 3"), read("1 | (2 & 3)"));
  EXPECT_EQ(read("1 | 2 -> 3 -> 4"), read("(1 | 2) -> (3 -> 4)"));
  EXPECT_EQ(read("X -> X where X = 1 | 2"), read("(1 | 2) -> (1 | 2)"));
  EXPECT_EQ(read("1 \\ 2 & 3 \\ 4"), read("(1 & 3) \\ 2 \\ 4"));
  EXPECT_EQ(print(read("1 | mu X. 2 | Y -> X where Y = 3")), "1 | (mu X. 2 | 3 -> X)");
}

std::vector<Query> queries_of(std::string text) {
  std::vector<Query> queries;
  Reader reader("<text>", std::move(text));
  while (const std::optional<Statement> statement = reader.next()) {
    queries.push_back(std::get<QueryStatement>(*statement).query);
  }
  return queries;
}

TEST(SharedAliases, AreExpandedOnceAndOutliveTheirReader) {
  const std::vector<Query> queries =
      queries_of("type N = {n: int}; type L = {v: N, next: L?}; L <= N; type M = L | 1; {v: {n: int}, next: L?} <= M;");
  const Relation& first = *queries.at(0).as<Relation>();
  const Relation& second = *queries.at(1).as<Relation>();
  EXPECT_EQ(second.left, unfolded(first.left));
  EXPECT_EQ(operands(second.right).front(), first.left);
  EXPECT_EQ(print(first.left), "mu X. {next: X?, v: {n: int}}");
}

TEST(SharedAliases, KeepTheirArgumentsAndTheirDynamic) {
  const std::vector<Query> queries =
      queries_of("type P('a) = {p: 'a}; type A = P(1); type G = {g: G?, d: dynamic}; type H = {h: G}; A <= H;");
  const Relation& relation = *queries.at(0).as<Relation>();
  EXPECT_EQ(print(relation.left), "{p: 1}");
  EXPECT_TRUE(is_gradual({&relation.right, 1}));
}

TEST(SharedAliases, StopPilingUpOnceTheyFarOutgrowTheirText) {
  std::string text = "type F0('a) = {a: 'a};";
  for (int i = 1; i <= 16; ++i) text += fmt::format("type F{0}('a) = F{1}(F{1}('a) | 'a);", i, i - 1);
  const std::vector<Query> queries =
      queries_of(text + "type Big = F16(Big); type L = {next: L?}; empty L; empty L; empty Big;");
  const auto subject = [&](std::size_t place) { return queries.at(place).as<Emptiness>()->term; };
  EXPECT_NE(subject(0), subject(1));
  EXPECT_EQ(print(subject(1)), "mu X. {next: X?}");
  EXPECT_TRUE(unfolded(subject(2))->is<Record>());
}

TEST_F(Grammar, AnInnerBinderHidesAnOuterOne) {
  EXPECT_EQ(print(read("mu X. {a: (X where X = 1), b: X, c: mu X. {d: X}}")), "mu X. {a: 1, b: X, c: mu Y. {d: Y}}");
}

TEST_F(Grammar, AnAnswerKeepsTheKindsOfItsQuery) {
  EXPECT_EQ(read("{..r}"), read("{a: any?, ..r}"));
  EXPECT_EQ(print(read("{..s} -> {b: 1, ..s}")), "{b: any?, ..s} -> {b: 1, ..s}");
  EXPECT_THROW(read("{b: int, ..r}"), InputError);
  EXPECT_THROW(read("int int"), InputError);
}

TEST(Kinds, ARowVariableLacksEveryLabelBesideIt) {
  EXPECT_EQ(reprinted("{..r} -> {a: int, ..r} <= {b: 1, ..r}"),
            "{a: any?, b: any?, ..r} -> {a: int, b: any?, ..r} <= {a: any?, b: 1, ..r}");
  EXPECT_EQ(reprinted("row{-a, ..r} <= row{-a, b: 1, ..r}"), "row{-a, b: any?, ..r} <= row{-a, b: 1, ..r}");
  EXPECT_EQ(reprinted("type R(..r) = {a: int, ..r}; {..s} <= R(..s)"), "{a: any?, ..s} <= {a: int, ..s}");
  EXPECT_EQ(reprinted("subst({..r}, 'a := {b: 1, ..r}, ..r := row{-b})"),
            "subst({b: any?, ..r}, 'a := {b: 1, ..r}, ..r := row{-b})");
}

TEST(Kinds, NeitherAnExpectationNorALabelNorAnotherStatementChangesOne) {
  EXPECT_EQ(reprinted("delete({a: 1, ..r}, b) expect {..r}"), "delete({a: 1, ..r}, b) expect {a: any?, ..r}");
  EXPECT_EQ(reprinted("val x : {a: 1, ..r}; empty {..r}"), "empty {..r}");
  const std::string renamed = "typeof fun[{..r} -> 1] x => 1 expect {a: 1, ..r}";
  EXPECT_EQ(reprinted(renamed), renamed);
}

TEST(Kinds, NoneFitsEveryKind) {
  for (const std::string text : {"row{-a} | ~none <= none", "none <= int?", "subst({..r}, ..r := ~none & ~none)"}) {
    EXPECT_EQ(reprinted(text), text);
  }
}

TEST(Aliases, AreExpanded) {
  EXPECT_EQ(reprinted("type L('a) = :nil | {h: 'a, t: L('a)}; empty L(L(1))"),
            "empty mu X. :nil | {h: mu Y. :nil | {h: 1, t: Y}, t: X}");
  EXPECT_EQ(reprinted("type A(^f) = {a: B(^f)} and B(^g) = {b: ^g, c: A(^g)}; empty A(1?)"),
            "empty mu X. {a: {b: 1?, c: X}}");
  EXPECT_EQ(reprinted("type Box('a) = {v: 'a}; type T = Box(T) | 1; empty T"), "empty mu X. {v: X} | 1");
}

TEST(Aliases, MeanWhatTheyMeantWhereTheyWereDeclared) {
  EXPECT_EQ(reprinted("type A = 1; type B = {b: A}; type A = 2; A <= B"), "2 <= {b: 1}");
  EXPECT_EQ(reprinted("type B = Int; type Int = 2; Int <= (B where Int = 3)"), "2 <= int");
}

TEST(Aliases, MakeNoRecursionWithoutACycle) {
  const Query query = read_query("type A = {a: B} and B = int; empty X where X = {x: Y} and Y = A").query;
  for (const Term term : subterms(terms_of(query))) EXPECT_FALSE(term->is<Recursion>());
}

TEST(Keywords, MayHaveAnyCaseUnlessTheNameIsInScope) {
  EXPECT_EQ(reprinted("EMPTY Mu X. {a: X, A: Int} EXPECT True"), "empty mu X. {A: int, a: X} expect true");
  EXPECT_EQ(reprinted("TYPE Empty = 1 And Row = 2; Empty <= Row"), "1 <= 2");
  EXPECT_EQ(reprinted("Select WHERE Select = 1 <= Bool"), "1 <= bool");
  EXPECT_EQ(reprinted("Typed Fun[any -> any] As => {As With a = TRUE} AS Any"),
            "typed fun[any -> any] As => {As with a = true} as any");
  EXPECT_EQ(reprinted("select(1, a) expect Undefined"), "select(1, a) expect undefined");
  EXPECT_EQ(reprinted("type Undefined = 1; select(1, a) expect Undefined"), "select(1, a) expect 1");
}

TEST(Expressions, PostfixBindsTighterThanApplication) {
  const Query query = read_query("val f : any; eval f f.a \\ b f").query;
  const auto* outer = query.as<Eval>()->expression->as<Application>();
  ASSERT_NE(outer, nullptr);
  ASSERT_NE(outer->function->as<Application>(), nullptr);
  EXPECT_EQ(print(*outer->function->as<Application>()->argument), "f.a \\ b");
}

TEST(Expressions, AParameterHidesADeclaration) {
  const Query query = read_query("let x = 1; eval fun[any -> any] x => x").query;
  EXPECT_NE(query.as<Eval>()->expression->as<Abstraction>()->body->as<Parameter>(), nullptr);
}

TEST(Statements, KnowWhereTheyStand) {
  const Reading reading = read_all("\n# one; two\n1 <= 2;;\n\ntype A = 1; empty\n  A  expect false");
  ASSERT_EQ(reading.queries.size(), 2);
  EXPECT_EQ(reading.queries[0].line, 3);
  EXPECT_EQ(reading.queries[1].line, 5);
  const Span& span = reading.queries[1].span;
  EXPECT_EQ(span.source->text.substr(span.begin, span.end - span.begin), "empty\n  A");
}

TEST(Statements, ReadQueryWantsExactlyOne) {
  EXPECT_THROW(read_query("type A = 1"), InputError);
  EXPECT_THROW(read_query("empty 1; empty 2"), InputError);
}

TEST(Queries, GiveAndTakeTheirTermsInWrittenOrder) {
  const Query query = read_query("typed (fun[1 -> 1] x => x) (fun[2 -> 2] y => y) as 3").query;
  const std::vector<Term> terms = terms_of(query);
  ASSERT_EQ(terms.size(), 3);
  EXPECT_EQ(print(with_terms(query, {terms[1], terms[0], terms[0]})),
            "typed (fun[2 -> 2] x => x) (fun[1 -> 1] y => y) as 1 -> 1");
}

TEST_F(Grammar, AnAnnotationIsAnIntersectionOfArrows) {
  EXPECT_THAT(arrows_of(read("(1 -> 2) & ((3 -> 4) & (mu X. X -> 5))")), testing::SizeIs(3));
  EXPECT_THAT(arrows_of(read("(1 -> 2) & any")), testing::IsEmpty());
}

}  // namespace
}  // namespace roworacle
