// Tuples, lists, arities and key domains, and their operators.
#include <gmock/gmock.h>

#include <random>
#include <string>
#include <utility>
#include <vector>

#include "reference/syntax/formation.h"
#include "reference/syntax/unfolding.h"
#include "tests/reference/syntax/reading.h"

namespace roworacle {
namespace {

TEST(Shapes, PrintAsTheyAreRead) {
  for (const std::string text : {
           "() | (1,) | (1, 2) | (..) | (1, ..) | (..: 1) | (1..*, ..: :a) <= [] | cons(1, 2) expect false",
           "empty list(1 -> 2) & nonempty_list(1 | 2, [])",
           "(fn() -> 1) | (fn(1 -> 2, (3, 4)) -> fn() -> 5 | 6) == (fn() -> 1) -> (1, 2) -> 3",
           "empty {a: (fn() -> 1)?, [atom]: 1, [int]: 2, [float]: 3, [string]: 4 -> 5, ..: ~(fn() -> 1)}",
           "row{-a, b: 1, [int]: 2, ..} <= row{-a, ..: none}",
           "empty mu X. (X, ..: list(X)) | cons(X, X) | nonempty_list(X, X) | (fn(X, X) -> X) | {[int]: X, ..: X}",
           "member ((), (1,)@['a], (1, :x), []@['a], cons(1, [])@['b]) of any",
           "member {a = 1, [3] = :x, [3.0] = 1, [\"s\"] = 2@['a], [{[1] = 2}] = 1, [(1,)] = 4}@[..r] of any",
           "member (fun/2{(1, 2) => 3, (1, 3) => error}, fun/0{() => 1}, fun/0{}, fun{(1, 2) => 3}) of any",
           "fetch((1,), 0) expect 1",
           "insert((), 1000000, 1) expect undefined",
           "remove((1,), 0) expect ()",
           "head([]) expect undefined",
           "tail(list(1)) expect []",
           "put({}, \"a b\", 1) expect {\"a b\": 1}",
           "lookup({}, float) expect none",
           "apply(fn() -> 1) expect 1",
           "apply(fn(1, 2) -> 3, 1, 2)",
           "simplify(1? | 1) expect 1?",
           "simplify(row{-a} | none) expect row{-a}",
           "solvable 'a <= 1, ('a,) == ('b,) fixed 'b expect true",
           "val f : list('a) -> ('a, 'a);\ntyped fun[[] -> []] x => f x as (1,)",
       }) {
    EXPECT_EQ(reprinted(text), text);
  }
}

TEST(Shapes, HaveOtherSpellings) {
  for (const auto& [written, printed] : std::vector<std::pair<std::string, std::string>>{
           {"empty ((1), (2, 3,), (..,),)", "empty (1, (2, 3), (..))"},
           {"empty (..:atom) | (..::atom) | (0..1,..) | {..:1}",
            "empty (..: atom) | (..: :atom) | (0..1, ..) | {..: 1}"},
           {"empty fn(1) -> 2", "empty 1 -> 2"},
           {"empty 1 | fn() -> 2 | 3 -> 4", "empty 1 | (fn() -> 2 | 3 -> 4)"},
           {"empty {[String]: 1, b: 2, [ATOM]: 3, a: 4}", "empty {a: 4, b: 2, [atom]: 3, [string]: 1}"},
           {"Head(List(CONS(NonEmpty_List(1, [ ]), Fn() -> 1)))", "head(list(cons(nonempty_list(1, []), fn() -> 1)))"},
           {"SOLVABLE () <= ()", "solvable () <= ()"},
           {"empty (X where X = 1, 2)", "empty (1, 2)"},
           {"type P('a) = ('a, ..: 'a); empty P(())", "empty ((), ..: ())"},
           {"member {[2] = 1, [:b] = 2, [1] = 3, [true] = absent} of any",
            "member {b = 2, true = absent, [1] = 3, [2] = 1} of any"},
           {"member fun/1{1 => 2} of any", "member fun{1 => 2} of any"},
           {"empty ({..r}, list({a: 1, ..r}))", "empty ({a: any?, ..r}, list({a: 1, ..r}))"},
       }) {
    EXPECT_EQ(reprinted(written), printed);
  }
}

TEST(Shapes, TakeNoWordFromThePapersLanguage) {
  for (const auto& [written, printed] : std::vector<std::pair<std::string, std::string>>{
           {"type List('a) = {a: 'a}; List(1) <= list(1)", "{a: 1} <= list(1)"},
           {"type Head('a) = {a: 'a}; Head(1) <= any", "{a: 1} <= any"},
           {"type Solvable = 1; Solvable <= any", "1 <= any"},
           {"Tail where Tail = 1 <= any", "1 <= any"},
           {"Tail() where Tail = 1 <= any", "1 <= any"},
           {"empty mu Cons. {a: Cons}", "empty mu X. {a: X}"},
           {"type Fn('a) = {a: 'a}; empty 1 | Fn(2) -> 3", "empty 1 | {a: 2} -> 3"},
           {"type A('a) = 1 | Fn('a) -> 3 and Fn('a) = {a: 'a}; empty A(2)", "empty 1 | {a: 2} -> 3"},
           {"empty Fn() -> 2 where Fn = 1", "empty 1 -> 2"},
           {"empty μFn. Fn() -> 2", "empty mu X. X -> 2"},
           {"type A(..r) = {..r}; empty A((..s))", "empty {..s}"},
           {"select({cons: :fn, list: 'head}, tail)", "select({cons: :fn, list: 'head}, tail)"},
           {"member {cons = :cons} of any", "member {cons = :cons} of any"},
           {"let fn = 1; eval fun[1 -> 1] list => list.head fn", "let fn = 1;\neval fun[1 -> 1] list => list.head fn"},
       }) {
    EXPECT_EQ(reprinted(written), printed);
  }
}

TEST(Shapes, HaveErrorsThatSayWhereAndWhat) {
  // The error is at the character after the `$`.
  for (auto [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"empty (1, $2?)", "a component of a tuple must be a type, but this is a field-type"},
           {"empty (..: $absent)", "what follows `..:` must be a type"},
           {"empty {..: $^f}", "what follows `..:` must be a type"},
           {"empty cons($row{}, 1)", "the head of a cell must be a type"},
           {"empty list($1?)", "the item of a list must be a type"},
           {"empty nonempty_list(1, $1?)", "the end of a list must be a type"},
           {"empty fn(1, $2?) -> 3", "a parameter of a function must be a type"},
           {"empty fn() -> $3?", "the codomain of an arrow must be a type"},
           {"empty {[int]: $1?}", "what the keys of a domain hold must be a type"},
           {"empty {[int]: 1, [$Int]: 2}", "duplicate key domain"},
           {"empty {[$strng]: 1}", "did you mean `string`?"},
           {"empty {[$1]: 1}", "expected a key domain"},
           {"type Int = 1; empty {[$Int]: 1}", "expected a key domain"},
           {"lookup({}, $bool)", "unknown key domain"},
           {"empty {$[int]: 1, ..r}", "`{[int]: t, ..} & {..r}`"},
           {"empty {..s, $[atom]: 1}", "`{[atom]: t, ..} & {..s}`"},
           {"empty row{$..: 1, ..r}", "`row{..: t} & row{..r}`"},
           {"empty {..r, $..: 1}", "a rest cannot stand beside a row variable"},
           {"empty {.., $[int]: 1}", "comes last"},
           {"empty (.., $1)", "comes last"},
           {"empty (1, $..r)", "a tuple has no row variable"},
           {"empty ($,)", "expected a type"},
           {"empty [$int]", "`list(t)`"},
           {"empty $list", "takes 1 argument"},
           {"empty $nonempty_list(1)", "takes 2 arguments"},
           {"empty $lst(1)", "did you mean `list`?"},
           {"fn(1, 2) $<= any", "expected `->`"},
           {"empty mu $X. X | (X,)", "not contractive"},
           {"fetch((), $-1)", "cannot be negative"},
           {"remove((), $-99999999999999999999)", "cannot be negative"},
           {"insert((), $1000001, 1)", "the limit is 1000000"},
           {"fetch((), $a)", "expected an index"},
           {"insert((), 0$)", "`,` and a type"},
           {"apply(any, 1, $2?)", "must be a type"},
           {"simplify(row{}) expect $1", "kinds differ"},
           {"solvable 1 <= 2 expect $solvable", "`true` or `false`"},
           {"eval fun[$fn() -> 1] x => x", "each with one parameter"},
           {"member (1$) of any", "`(1,)`"},
           {"member [$1] of any", "`cons(1, cons(2, []))`"},
           {"member (1, $absent) of any", "not in a tuple"},
           {"member cons(1, $absent) of any", "not in a cell"},
           {"member {[$absent] = 1} of any", "not as a key"},
           {"member {[1] = $absent} of any", "leave the key out"},
           {"member {[(1@[$'a],)] = 1} of any", "a key has no tags"},
           {"member {[{a = $fun{}}] = 1} of any", "a key is no function"},
           {"member {[1] = 1, [$1] = 2} of any", "duplicate key"},
           {"member {[{}] = 1, [${a = absent}] = 2} of any", "duplicate key"},
           {"member {a = 1, [$:a] = 2} of any", "duplicate label"},
           {"member {[:a] = 1, $a = 2} of any", "duplicate label"},
           {"member ${[:a] = 1} of row{-a}", "which the row lacks"},
           {"member fun/2{$1 => 2} of any", "a tuple of 2 components"},
           {"member fun/0{$(1,) => 2} of any", "a tuple of 0 components"},
           {"member fun/$-2{} of any", "cannot be negative"},
       }) {
    const std::size_t place = text.find('$');
    text.erase(place, 1);
    EXPECT_THAT(first_error(text), testing::AllOf(testing::StartsWith("test.row:1:" + std::to_string(place + 1) + ":"),
                                                  testing::HasSubstr(message)));
  }
}

// Puts every form inside every other, which is where a missing parenthesis shows.
class RandomShapes {
 public:
  explicit RandomShapes(Terms& terms) : terms_(terms) {}

  Term closed(int depth) {
    cycle_ = terms_.declare_recursion();
    Terms::define_recursion(cycle_, terms_.cons(type(depth), type(depth)));
    return type(depth);
  }

 private:
  Term type(int depth) {
    if (depth == 0) return std::vector{terms_.integer(1), terms_.atom("a"), terms_.make(EmptyList{}), cycle_}[below(4)];
    const Term one = type(depth - 1);
    const Term other = type(depth - 1);
    std::vector<Term> some{one, other};
    some.resize(below(3));
    const Tail tail = std::vector{Tail::closed(), Tail::open(), Tail::with_rest(other)}[below(3)];
    switch (below(10)) {
      case 0: return terms_.tuple(some, tail);
      case 1: return terms_.cons(one, other);
      case 2: return terms_.make(List{one});
      case 3: return terms_.make(NonemptyList{one, other});
      case 4: return terms_.arrow_of(some, other);
      case 5: return terms_.record({{"a", terms_.optional(one)}}, tail, {{kKeyDomains.at(below(4)), one}});
      case 6: return terms_.union_of({one, other});
      case 7: return terms_.intersection_of({one, other});
      case 8: return terms_.difference(one, other);
      default: return terms_.complement(one);
    }
  }

  std::size_t below(std::size_t bound) { return random_() % bound; }

  Terms& terms_;
  Term cycle_ = nullptr;
  std::mt19937 random_{1};
};

TEST(Shapes, ReadBackAsTheSameTerm) {
  const Query context = read_query("empty 1").query;
  RandomShapes shapes(*context.terms);
  for (int i = 0; i < 1000; ++i) {
    const Term term = shapes.closed(1 + i % 5);
    const Term read = read_term(print(term), context);
    ASSERT_TRUE(unfold_alike(read, term)) << print(term);
    ASSERT_TRUE(is_well_formed({&read, 1})) << print(term);
  }
}

}  // namespace
}  // namespace roworacle
