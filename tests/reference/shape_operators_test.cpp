// The operators on tuples, cells, arities and key domains.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include "reference/membership.h"
#include "reference/operators/operators.h"
#include "tests/reference/written.h"

namespace roworacle::reference {
namespace {

TEST(ShapeOperators, GiveTheExpectedResults) {
  for (const char* text : {
           "fetch((1 | 2, 1 | 2) \\ (1, any) \\ (any, 2), 1) expect 1",
           "fetch((any, any, ..) & (..: 1 | 2) \\ (..: 1), 1) expect 1 | 2",
           "fetch((1 | 2,) \\ (..: 1), 0) expect 2",
           "fetch('a & (1,) | (2,) \\ 'a, 0) expect 1 | 2",
           "fetch((int, ..: int), 1) expect undefined",
           "remove((any, ..: int) \\ (..: 1), 0) expect (..: int)",
           "remove((1, ..: int) \\ (..: 1), 0) expect (..: int) \\ (..: 1)",
           "remove((any, any, ..) & (..: int), 1) expect (int, ..: int)",
           "remove('a & (1, 'a), 0) expect ('a,)",
           "remove((), 0) expect undefined",
           "insert((any, ..) & (..: int), 1, :x) expect (int, :x, ..: int)",
           "insert((..: int) \\ (..: 1), 0, :x) expect (:x, ..: int) \\ (:x, ..: 1)",
           "insert('a & (1,) | (2,) \\ 'a, 1, 'a) expect (1 | 2, 'a)",
           "insert((1,), 1, none) expect none",
           "insert((..), 1, 1) expect undefined",
           "head(list(1 | 2) \\ list(1)) expect 1 | 2",
           "head(cons(1 | 2, []) \\ list(1)) expect 2",
           "head(list(int)) expect undefined",
           "tail(list(int) \\ []) expect list(int)",
           "tail(nonempty_list(1, 2 | cons(3, 3))) expect 2 | nonempty_list(1, 2)",
           "tail(mu X. cons(1, X | :end)) expect :end | nonempty_list(1, :end)",
           "select({[atom]: 1, ..: 2} & {a: any, ..}, a) expect 1",
           "select({[int]: 1, ..: 2} & {a: any, ..}, a) expect 2",
           "select({a: 1 | 2} \\ {[atom]: 1}, a) expect 2",
           "delete({a: 1 | 2, [atom]: 1} \\ {[atom]: 1}, a) expect {a: absent, [atom]: 1}",
           "delete({a: 1, ..: int} \\ {..: 1}, a) expect {a: absent, ..: int} \\ {..: 1}",
           "extend({[int]: 1}, a, 2) expect {a: 2, [int]: 1}",
           "extend({[atom]: 1}, a, 2) expect undefined",
           "put({[atom]: 1}, a, 2) expect {a: 2, [atom]: 1}",
           "put({a: 1, ..r}, a, 2) expect {a: 2, ..r}",
           "put({a: 1, ..r}, b, 2) expect {a: 1, b: 2, ..}",
           "put(int, a, 2) expect undefined",
           "lookup({[int]: 1 | 2} \\ {[int]: 1}, int) expect 1 | 2",
           "lookup({a: :x, b: :y?, [atom]: 1, [int]: 2, ..: 3}, atom) expect :x | :y | 1",
           "lookup({a: :x, [int]: 2, ..: 3}, float) expect 3",
           "lookup({a: 1 | 2} \\ {[atom]: 1}, atom) expect 2",
           "lookup({a: ^f & int}, atom) expect int",
           "lookup({a: none, [int]: 1}, int) expect none",
           "lookup({..r}, string) expect any",
           "lookup((), int) expect undefined",
           "apply((fn(1, int) -> 1..5) & (fn(int, 2) -> 3..9), 1, 2) expect 3..5",
           "apply((fn(1, int) -> :u) & (fn(2, int) -> :v), 1 | 2, 0) expect :u | :v",
           "apply(fn(1, 1) -> 1, none, 2) expect none",
           "apply((fn() -> 1 | 2) & (fn() -> 2 | 3)) expect 2",
           "apply((1, 2) -> 3, 1, 2) expect undefined",
           "apply(fn(1, 2) -> 3, (1, 2)) expect undefined",
           "domain(fn(int, int) -> int) expect undefined",
           "domain(((1, 2) -> 3) \\ (fn(1, 2) -> 3)) expect (1, 2)",
       }) {
    const auto [query, expectation, span, line] = read_query(text);
    const Term result = result_of(*query.terms, *query.as<Operation>());
    const Term* expected = std::get_if<Term>(&*expectation);
    ASSERT_EQ(result != nullptr, expected != nullptr) << text;
    if (expected != nullptr) {
      EXPECT_TRUE(are_equivalent(result, *expected)) << text;
    }
  }
}

using Numbers = std::vector<std::int64_t>;

// Its components tell only 0 and 1 from the other integers, so 2 stands for all else.
Term tuples_of_numbers(Terms& terms, std::mt19937& random, int depth) {
  if (depth > 0) {
    const Term left = tuples_of_numbers(terms, random, depth - 1);
    const Term right = tuples_of_numbers(terms, random, depth - 1);
    return random() % 2 == 0 ? terms.union_of({left, right}) : terms.difference(left, right);
  }
  if (random() % 8 == 0) return terms.variable(Sort::Type, "v");
  const std::vector parts{terms.any(), terms.integer(0), terms.make(Interval{0, 1}),
                          terms.complement(terms.integer(1))};
  std::vector<Term> components(random() % 4);
  for (Term& component : components) component = parts[random() % parts.size()];
  const std::vector tails{Tail::closed(), Tail::open(), Tail::with_rest(parts[random() % parts.size()])};
  return terms.tuple(components, tails[random() % tails.size()]);
}

std::vector<Numbers> all_up_to(std::size_t length) {
  std::vector<Numbers> all(1);
  for (std::size_t i = 0; all[i].size() < length; ++i) {
    for (const std::int64_t n : {0, 1, 2}) all.emplace_back(Numbers(all[i])).push_back(n);
  }
  return all;
}

// Whether the type has the tuple, with its variable's tag or without.
bool has_tuple(Term type, const Numbers& numbers) {
  Budget budget;
  Components tuple;
  for (const std::int64_t n : numbers) tuple.components.push_back(make_element(n));
  return belongs(*make_element(tuple), type, budget) ||
         belongs(*make_element(tuple, {{Sort::Type, "v"}}), type, budget);
}

TEST(ShapeOperators, RemovalAndInsertionHaveJustTheTuplesThatComeFromTheirOperand) {
  int inside = 0;
  int outside = 0;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    Terms terms;
    const std::size_t index = seed % 3;
    const auto place = static_cast<std::ptrdiff_t>(index);
    const Term type = terms.intersection_of(
        {tuples_of_numbers(terms, random, 2), terms.tuple(std::vector(index + 1, terms.any()), Tail::open())});
    const Term removed = result_of(terms, Remove{type, index});
    const Term inserted = result_of(terms, Insert{type, index, terms.integer(1)});
    for (const Numbers& tuple : all_up_to(3)) {
      bool has_origin = false;
      for (std::int64_t n = 0; n <= 2 && tuple.size() >= index; ++n) {
        Numbers longer = tuple;
        longer.insert(longer.begin() + place, n);
        has_origin = has_origin || has_tuple(type, longer);
        ASSERT_EQ(has_tuple(inserted, longer), n == 1 && has_tuple(type, tuple)) << "seed " << seed;
      }
      ASSERT_EQ(has_tuple(removed, tuple), has_origin) << "seed " << seed;
      ++(has_origin ? inside : outside);
    }
  }
  EXPECT_GT(inside, 500);
  EXPECT_GT(outside, 500);
}

}  // namespace
}  // namespace roworacle::reference
