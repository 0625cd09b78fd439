// The enumerations on queries whose answers are known.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <utility>

#include "reference/enumeration/behaviours.h"
#include "reference/enumeration/pruned.h"
#include "reference/enumeration/unpruned.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

using Outcome = Search::Outcome;

Inclusion inclusion_of(const Query& query) { return {query.as<Relation>()->left, query.as<Relation>()->right}; }

Search pruned(const std::string& text, std::uint64_t steps = 1'000'000) {
  Budget budget(steps);
  return find_counterexample(inclusion_of(read_query(text).query), budget);
}

Search unpruned(const std::string& text, const Bound& bound, std::uint64_t steps = Budget::kUnlimited) {
  Budget budget(steps);
  return find_counterexample_within(inclusion_of(read_query(text).query), bound, budget);
}

// Lists whose length is a multiple of `size`.
std::string ring(int size) {
  std::string type = "X";
  for (int cell = 0; cell < size; ++cell) type = fmt::format("{{tail: {}}}", type);
  return fmt::format("(mu X. :nil | {})", type);
}

TEST(Pruned, FindsTheSmallWitness) {
  const std::pair<const char*, const char*> cases[] = {
      {"any <= none", "0"},
      {"int <= -3..9", "-4"},
      {"1..12 <= 1..9 | 11..12", "10"},
      {"atom <= :a | :a1", ":a2"},
      {"string <= \"a\"", "\"a1\""},
      {"any <= int | float | string | atom | {..} | (none -> any)", "other"},
      {"int? <= any", "absent"},
      {"^f <= any", "absent@[^f]"},
      {"'a | 'b | 'c <= 'b | 'c", "0@['a]"},
      {"{..} <= {}", "{extra = 0}"},
      {"{..} <= {extra: any?}", "{extra1 = 0}"},
      {"row{-extra, ..} <= row{-extra}", "{extra1 = 0}"},
      {"~row{-a} <= none", "{extra = 0}"},
      {"{a: int, ..r} <= {a: int, ..s}", "{a = 0}@[..r]"},
      {"{a: 'x, b: int?, c: int?} <= {a: 'y, b: 1, c: 1, ..}", "{a = 0@['x]}"},
      {"{a: ^f & absent} <= {a: absent \\ ^f}", "{a = absent@[^f]}"},
      {"none -> any <= any -> any", "fun{0 => error}"},
      {"int -> int <= (1 -> 1) | (2 -> 2) | (3 -> 3)", "fun{1 => 0, 2 => 0, 3 => 0}"},
      {"(mu X. X -> X) <= none", "fun{}"},
      {"(mu X. :z | {s: X}) <= :z | {s: :z | {s: :z}}", "{s = {s = {s = :z}}}"},
  };
  for (const auto& [text, witness] : cases) {
    const Search search = pruned(text);
    ASSERT_EQ(search.outcome, Outcome::Found) << text;
    EXPECT_EQ(print(*search.witness), witness) << text;
  }
}

TEST(Pruned, ExhaustsTrueInclusions) {
  for (const char* text : {
           "1..12 <= 1..9 | 3..4 | 10..12",
           "{a: 'x} <= {a: any}",
           "{a: ~int} <= {a: any}",
           "{a: bool, ..r} <= {a: true, ..r} | {a: false, ..r}",
           "~row{-a, b: any, ..} <= row{-a, b: absent, ..}",
           "(int -> int) & (bool -> bool) <= int | bool -> int | bool",
           "(mu X. {next: X}) <= none",
           "(mu X. {v: X | int}) <= (mu Y. {v: Y} | {v: int})",
           "(mu X. X -> X) <= (mu Y. (Y -> Y) -> Y)",
       }) {
    EXPECT_EQ(pruned(text).outcome, Outcome::Exhausted) << text;
  }
}

TEST(Pruned, FindsTheSmallWitnessAmongTuplesListsAritiesAndKeys) {
  const std::pair<const char*, const char*> cases[] = {
      {"(..) <= () | (any,) | (any, any, any, ..)", "(0, 0)"},
      {"(..: 1..3) <= (..: 1 | 2) | (..: 2 | 3) | (..: 1 | 3)", "(1, 3, 2)"},
      {"(..: 1..3) <= (..: 1 | 2) | (..: 2 | 3) | (..: 1 | 3) | (any, any, any, any, ..)", "(1, 2, 3)"},
      {"(..: 1 | 2) <= (..: 1) | (..: 2) | (any, any)", "(1, 1, 2)"},
      {"('a, ..) <= (any,)", "(0@['a], 0)"},
      {"list(int) <= nonempty_list(int, [])", "[]"},
      {"cons(any, any) <= list(any)", "cons(0, 0)"},
      {"list(1 | 2) <= list(1) | list(2) | cons(2, any)", "cons(1, cons(2, []))"},
      {"nonempty_list(1, 'a) <= cons(1, 'a)", "cons(1, cons(1, 0@['a]))"},
      {"fn() -> any <= none -> any", "fun/0{}"},
      {"fn() -> int <= fn() -> 0", "fun/0{() => 1}"},
      {"fn(int, 1) -> any <= fn(int, 1 | 2) -> any", "fun/2{(0, 2) => error}"},
      {"{[int]: 1 | 2} <= {[int]: 1} | {[int]: 2}", "{[0] = 2, [1] = 1}"},
      {"{[atom]: 1 | 2} <= {extra: any?, [atom]: 1} | {extra: any?, [atom]: 2}", "{extra1 = 2, extra2 = 1}"},
      {"row{-extra, ..: 1} <= row{-extra}", "{extra1 = 1}"},
      {"{[float]: 1, [string]: 2} <= {[float]: 1} | {[string]: 2}", "{[1.5] = 1, [\"key0\"] = 2}"},
      {"{..} <= {[atom]: any, [int]: any, [float]: any, [string]: any}", "{[(0,)] = 0}"},
  };
  for (const auto& [text, witness] : cases) {
    const Search search = pruned(text);
    ASSERT_EQ(search.outcome, Outcome::Found) << text;
    EXPECT_EQ(print(*search.witness), witness) << text;
  }
}

TEST(Pruned, ExhaustsTrueInclusionsOfTuplesListsAritiesAndKeys) {
  for (const char* text : {
           "(..) <= () | (any, ..)",
           "(..: 1..3) <= (..: 1 | 2) | (..: 2 | 3) | (..: 1 | 3) | (any, any, any, ..)",
           "(mu X. (X, ..)) <= none",
           "list(int) <= (mu X. [] | cons(int, X))",
           "cons(any, any) <= nonempty_list(any, any)",
           "nonempty_list(1, cons(any, any)) <= none",
           "(fn(int, 1) -> 1) & (fn(int, 2) -> 2) <= fn(int, 1 | 2) -> 1 | 2",
           "(fn(none, none) -> any) & (none -> any) <= none",
           "{[atom]: int} <= {a: int?, ..}",
           "{a: string, ..: int} <= {a: any, [atom]: int, [float]: int, ..}",
       }) {
    EXPECT_EQ(pruned(text).outcome, Outcome::Exhausted) << text;
  }
}

// `count` copies of the pattern, with a number for each `{0}`.
std::string numbered(const std::string& pattern, int count, const std::string& separator) {
  std::string text;
  for (int i = 0; i < count; ++i) text += (i > 0 ? separator : "") + fmt::format(fmt::runtime(pattern), i);
  return text;
}

// The steps allowed are far fewer than the subsets of the members.
TEST(Pruned, TakesAKeyOrAComponentForEachTypeToLeave) {
  const Search keys = pruned("{[int]: 0..29} <= " + numbered("{{[int]: ~{0}}}", 30, " | "));
  ASSERT_EQ(keys.outcome, Outcome::Found);
  EXPECT_EQ(keys.witness->as<Entries>()->keyed.size(), 30);
  const Search components = pruned("(..: 0..29) <= " + numbered("(..: ~{0})", 30, " | "));
  ASSERT_EQ(components.outcome, Outcome::Found);
  EXPECT_EQ(components.witness->as<Components>()->components.size(), 30);
}

TEST(Pruned, DecidesLongTuplesAndWideUnionsOfThem) {
  constexpr std::uint64_t kSteps = 10'000'000;
  const std::string narrow = "(" + numbered("{0}", 10'000, ", ") + ")";
  const std::string wide = "(" + numbered("{0}..*", 10'000, ", ") + ", ..: atom)";
  run_on_large_stack([&] {
    EXPECT_EQ(pruned(narrow + " <= " + wide, kSteps).outcome, Outcome::Exhausted);
    EXPECT_EQ(pruned(wide + " <= " + narrow, kSteps).outcome, Outcome::Found);
    EXPECT_EQ(pruned("(..: 0) <= ~(" + numbered("int", 10'000, ", ") + ")", kSteps).outcome, Outcome::Found);
  });
  const std::string tagged = numbered("({0}, int)", 300, " | ");
  EXPECT_EQ(pruned("(0..299, 1) <= " + tagged, kSteps).outcome, Outcome::Exhausted);
  EXPECT_EQ(print(*pruned("(0..300, 1) <= " + tagged, kSteps).witness), "(300, 1)");
}

TEST(Pruned, GoesAsDeepAsItMust) {
  EXPECT_EQ(pruned(ring(60) + " <= " + ring(30)).outcome, Outcome::Exhausted);
  EXPECT_EQ(pruned(ring(7) + " & " + ring(11) + " <= :nil").outcome, Outcome::Found);
}

// The steps allowed are far fewer than the square of the width.
TEST(Pruned, TakesAWideUnionInGroups) {
  std::string wide = "{k: 0}";
  for (int i = 1; i < 5000; ++i) wide += fmt::format(" | {{k: {}}}", i);
  EXPECT_EQ(pruned(wide + " <= {k: int}").outcome, Outcome::Exhausted);
  EXPECT_EQ(pruned(wide + " <= :nil | " + wide).outcome, Outcome::Exhausted);
  EXPECT_EQ(print(*pruned(wide + " | :nil <= " + wide).witness), ":nil");
  for (const int missing : {0, 63, 64, 4999}) {
    const Search search = pruned(fmt::format("{} <= {{k: int \\ {}}}", wide, missing));
    ASSERT_EQ(search.outcome, Outcome::Found);
    EXPECT_EQ(print(*search.witness), fmt::format("{{k = {}}}", missing));
  }
  EXPECT_EQ(pruned(wide + " <= {k: int}", 20'000).outcome, Outcome::Unknown);
}

TEST(Pruned, SaysWhatItCoveredWhenTheBudgetEnds) {
  const std::string text = ring(60) + " <= " + ring(30);
  EXPECT_EQ(pruned(text, 1).outcome, Outcome::Unknown);
  const Search search = pruned(text, 1000);
  EXPECT_EQ(search.outcome, Outcome::Bounded);
  EXPECT_TRUE(search.detail.starts_with("depth ") && search.detail.ends_with("out of steps")) << search.detail;
}

TEST(Unpruned, ListsEachElementOnce) {
  const Query query = read_query("'a <= none").query;
  Budget budget;
  int count = 0;
  find_element_within(std::array{inclusion_of(query).left}, {}, {1, 1}, budget,
                      [&](const Element&) { return ++count < 0; });
  // Five constants, tagged or not; a spare label that holds one or `absent`; at most one pair, whose result may be Ω.
  EXPECT_EQ(count, 10 + 2 * 12 + 2 * (1 + 10 * 11));
}

TEST(Unpruned, ListsOtherFormsOnlyWhereTheyAreMentioned) {
  const auto count_for = [](const std::string& type) {
    const Query query = read_query(type + " <= none").query;
    Budget budget;
    int count = 0;
    find_element_within(std::array{inclusion_of(query).left}, {}, {1, 1}, budget,
                        [&](const Element&) { return ++count < 0; });
    return count;
  };
  const int plain = 5 + 6 + (1 + 5 * 6);
  EXPECT_EQ(count_for("any"), plain);
  EXPECT_EQ(count_for("(any,)"), plain + 1 + 5 + 5 * 5);
  EXPECT_EQ(count_for("cons(any, any)"), plain + 5 * 5);
  EXPECT_EQ(count_for("list(any)"), 6 + 7 + (1 + 6 * 7) + 6 * 6);
  EXPECT_EQ(count_for("(fn(any, any) -> any)"), plain + 1 + 5 * 5 * 6);
  // A key in each of five classes takes the place of the spare label.
  EXPECT_EQ(count_for("{..: any}"), plain + 4 * 5);
}

TEST(Unpruned, CountsSpareKeysAndFurtherComponentsAsPairs) {
  for (const char* text : {"{[int]: 1 | 2} <= {[int]: 1} | {[int]: 2}", "{[atom]: 1 | 2} <= {..: 1} | {..: 2}",
                           "(..: 1 | 2) <= (..: 1) | (..: 2)", "fn() -> 1 | 2 <= (fn() -> 1) | (fn() -> 2)"}) {
    const Query query = read_query(text).query;
    Budget budget;
    const LiteralSearch narrow = find_counterexample_within(inclusion_of(query), {1, 1}, budget);
    ASSERT_EQ(narrow.outcome, Outcome::Bounded) << text;
    const Search wide = unpruned(text, {1, 2});
    ASSERT_EQ(wide.outcome, Outcome::Found) << text;
    Coverage coverage = *narrow.covered;
    EXPECT_FALSE(is_within(*wide.witness, coverage)) << text;
    coverage.pairs = 2;
    EXPECT_TRUE(is_within(*wide.witness, coverage)) << text;
  }
  EXPECT_EQ(unpruned("(..) <= ()", {1, 0}).outcome, Outcome::Bounded);
  EXPECT_EQ(unpruned("(..) <= () | (any, ..)", {1, 1}).outcome, Outcome::Exhausted);
  EXPECT_EQ(unpruned("{[int]: 1} <= {..: 1}", {1, 2}).outcome, Outcome::Exhausted);
  EXPECT_EQ(unpruned("cons(1, []) <= cons(int, any)", {1, 0}).outcome, Outcome::Exhausted);
  EXPECT_EQ(unpruned("list(1) <= [] | cons(1, [])", {1, 1}).outcome, Outcome::Bounded);
}

TEST(Unpruned, KeepsToItsBound) {
  EXPECT_EQ(unpruned("{a: {}} <= none", {1, 1}).outcome, Outcome::Bounded);
  EXPECT_EQ(unpruned("{a: {}} <= none", {2, 0}).outcome, Outcome::Found);
  EXPECT_EQ(unpruned("none -> any <= (1 -> 1) | (2 -> 2)", {1, 1}).detail, "depth 1, pairs 1");
  EXPECT_EQ(unpruned("none -> any <= (1 -> 1) | (2 -> 2)", {1, 2}).outcome, Outcome::Found);
  EXPECT_EQ(unpruned("mu X. {z: X} <= none", {9, 2}, 10'000).detail, "depth 1, pairs 2, then out of steps");
  EXPECT_EQ(unpruned("int <= int", {9, 2}, 1).outcome, Outcome::Unknown);
}

TEST(Unpruned, IsExhaustiveOnlyWhereItsBoundCoversWhatTheTermsSee) {
  EXPECT_EQ(unpruned("1..3 <= 1 | 2 | 3", {0, 0}).outcome, Outcome::Exhausted);
  EXPECT_EQ(unpruned("{a: bool} <= {a: true} | {a: false}", {0, 0}).outcome, Outcome::Bounded);
  EXPECT_EQ(unpruned("{a: bool} <= {a: true} | {a: false}", {9, 0}).outcome, Outcome::Exhausted);
  EXPECT_EQ(unpruned("int -> 1 <= 1 -> int", {1, 1}).outcome, Outcome::Bounded);
  EXPECT_EQ(unpruned("int -> 1 <= 1 -> int", {1, 2}).outcome, Outcome::Exhausted);
  EXPECT_EQ(unpruned("mu X. {a: X} <= none", {1, 1}).outcome, Outcome::Bounded);
}

TEST(Unpruned, KnowsWhichElementsAreWithinABound) {
  const auto within = [](const std::string& element, const Bound& bound) {
    return is_within(*read_query("member " + element + " of any").query.as<Membership>()->element, {bound, {}, {}});
  };
  EXPECT_TRUE(within("7", {0, 0}));
  EXPECT_FALSE(within("{}", {0, 0}));
  EXPECT_TRUE(within("{a = fun{1 => error}}", {2, 1}));
  EXPECT_FALSE(within("{a = fun{1 => {}}}", {2, 1}));
  EXPECT_FALSE(within("{a = fun{1 => 1, 2 => 2}}", {2, 1}));
  EXPECT_TRUE(within("fun/2{(1, []) => 1}", {1, 1}));
  for (const char* deep : {"fun/2{(1, ()) => 1}", "(1, ())", "cons((), 1)", "cons(1, ())", "{[1] = ()}"}) {
    EXPECT_FALSE(within(deep, {1, 1})) << deep;
    EXPECT_TRUE(within(deep, {2, 1})) << deep;
  }
}

TEST(Behaviours, AreThoseThatElementsHave) {
  const Query query = read_query("{a: int} <= {a: any, ..}").query;
  const auto [narrow, wide] = inclusion_of(query);
  Budget budget;
  std::vector<std::vector<bool>> found;
  for (const Behaviour& behaviour : behaviours_of(std::array{narrow, wide}, {}, budget)) {
    found.push_back(behaviour.memberships);
  }
  std::ranges::sort(found);
  EXPECT_EQ(found, (std::vector<std::vector<bool>>{{false, false}, {false, true}, {true, true}}));
}

}  // namespace
}  // namespace roworacle::reference
