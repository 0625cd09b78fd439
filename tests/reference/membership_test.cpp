#include "reference/membership.h"

#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

TEST(Membership, FollowsEachClause) {
  const std::pair<const char*, bool> cases[] = {
      {"other of any", true},
      {"other of int | float | string | atom | {..} | (none -> any)", false},
      {"0 of none", false},
      {"1 of 1..5", true},
      {"5 of 1..5", true},
      {"0 of 1..5", false},
      {"6 of 1..5", false},
      {"-9223372036854775807 of *..0", true},
      {"1.5 of float", true},
      {"1 of float", false},
      {"1.0 of int", false},
      {"\"a\" of \"a\" & string", true},
      {"\"a\" of :a | atom | \"b\"", false},
      {":a of :a & atom", true},
      {":a of \"a\" | string | bool", false},
      {"2 of int \\ 1 \\ 3", true},
      {"3 of int \\ 1 \\ 3", false},
      {"1@['a] of 'a & ~'b", true},
      {"1@[^a] of 'a", false},
      {"1@[^f] of ^f", true},
      {"absent of int?", true},
      {"{} of {a: any}", false},
      {"{} of {a: ~int}", false},
      {"{} of {a: any? \\ int}", true},
      {"{a = absent@['a]} of {a: 'a}", false},
      {"{a = absent@[^f]} of {a: ^f}", true},
      {"{a = absent@[^f]} of {}", true},
      {"{} of {a: ^f}", false},
      {"{a = 1, b = 2} of {a: int}", false},
      {"{a = 1, b = 2} of {a: int, ..}", true},
      {"{a = 1, b = 2}@[..r] of {a: int, ..r}", true},
      {"{a = 1}@['r, ..s] of {a: int, ..r}", false},
      {"{b = 1} of row{-a, b: int}", true},
      {"{b = 1} of ~row{-a, b: int}", false},
      {"fun{} of any -> none", true},
      {"{} of none -> any", false},
      {"fun{1 => 2, :a => error} of int -> int", true},
      {"fun{1 => 2, 1 => :a} of int -> int", false},
      {"fun{1 => error} of int -> any", false},
      {"{next = {next = :end}} of mu X. :end | {next: X}", true},
      {"{next = {next = 0}} of mu X. :end | {next: X}", false},
      {"(1, :x) of (int, atom)", true},
      {"(1, :x) of (atom, int) | (int,)", false},
      {"(1,) of (int, any, ..)", false},
      {"(1, :x, 2) of (int, ..)", true},
      {"(1, :x, :y) of (int, ..: atom)", true},
      {"(1, :x, 2) of (int, ..: atom)", false},
      {"() of (..: none)", true},
      {"[] of [] & list(none)", true},
      {"[] of () | {} | atom | nonempty_list(any, any)", false},
      {"cons(1, :x) of cons(int, atom)", true},
      {"cons(1, :x) of cons(int, int) | cons(atom, atom) | list(any) | (..)", false},
      {"cons(1, cons(2, [])) of list(int) & nonempty_list(int, [])", true},
      {"cons(1, cons(:x, [])) of list(int) | nonempty_list(int, any)", false},
      {"cons(1, cons(2, :x)) of nonempty_list(int, atom)", true},
      {"cons(1, []) of nonempty_list(int, atom)", false},
      {"fun/0{} of (none -> any) | (fn(none, none) -> any)", false},
      {"fun{(1, 2) => 3} of fn(int, int) -> int", false},
      {"fun/2{(1, 2) => 3, (1, :x) => error} of fn(int, int) -> int", true},
      {"fun/2{(1, 2) => :x} of fn(int, int) -> int", false},
      {"fun/0{() => error} of fn() -> any", false},
      {"{a = \"s\", b = 1, c = absent} of {a: string, [atom]: int}", true},
      {"{b = :x} of {[atom]: int, ..}", false},
      {"{[1] = 1, [1.5] = 2, [\"s\"] = 3, [()] = 4, a = 4} of {[int]: 1, [float]: 2, [string]: 3, ..: 4}", true},
      {"{[1] = 4} of {[int]: 1, ..: 4} | {[float]: 4} | {}", false},
      {"{[1] = 4}@[..r] of {..r}", true},
  };
  for (const auto& [text, expected] : cases) {
    const Query query = read_query(std::string("member ") + text).query;
    Budget budget;
    EXPECT_EQ(belongs(*query.as<Membership>()->element, query.as<Membership>()->term, budget), expected) << text;
  }
}

TEST(Membership, TakesLongListsAndTuplesInLinearSteps) {
  constexpr std::size_t kLength = 10'000;
  Terms terms;
  const ElementPtr one = make_element(std::int64_t{1});
  ElementPtr list = make_element(EmptyList{});
  for (std::size_t cell = 0; cell < kLength; ++cell) list = make_element(ConsCell{one, list});
  const ElementPtr tuple = make_element(Components{std::vector(kLength, one)});
  run_on_large_stack([&] {
    Budget budget(30 * kLength);
    EXPECT_TRUE(belongs(*list, terms.make(List{terms.integers()}), budget));
    EXPECT_FALSE(belongs(*list, terms.make(NonemptyList{terms.integers(), terms.integers()}), budget));
    EXPECT_TRUE(belongs(*tuple, terms.tuple(std::vector(kLength, terms.integers())), budget));
  });
}

TEST(Membership, AsksNoQuestionExponentiallyOften) {
  Terms terms;
  const Term tree = terms.declare_recursion();
  const Term node = terms.record({{"left", tree}, {"right", tree}}, Tail::closed());
  Terms::define_recursion(tree, terms.union_of({terms.integers(), node}));
  ElementPtr element = make_element(std::int64_t{0});
  Term doubled = tree;
  for (int level = 0; level < 200; ++level) {
    element = make_element(Entries{{{"left", element}, {"right", element}}});
    doubled = terms.intersection_of({doubled, doubled});
  }
  Budget enough(20'000);
  EXPECT_TRUE(belongs(*element, doubled, enough));
  Budget too_little(100);
  EXPECT_THROW(belongs(*element, doubled, too_little), OutOfBudget);
}

}  // namespace
}  // namespace roworacle::reference
