#include "reference/operators/operators.h"

#include <gtest/gtest.h>

#include <span>
#include <vector>

#include "reference/calculus/samples.h"
#include "reference/enumeration/behaviours.h"
#include "reference/membership.h"
#include "reference/syntax/traversal.h"
#include "tests/reference/enumeration/sampler.h"
#include "tests/reference/written.h"

namespace roworacle::reference {
namespace {

TEST(Operators, GiveTheExpectedResults) {
  for (const char* text : {
           "select({a: int | bool, ..} \\ {a: int, ..}, a) expect bool",
           "select({a: ^f & int} | {a: bool \\ ^f}, a) expect int | bool",
           "select({a: 'x & ^f} \\ {a: ^f}, a) expect none",
           "select(mu X. {a: X | 1}, a) expect mu Y. 1 | {a: Y}",
           "select({a: int?}, a) expect undefined",
           "delete({a: int, ..r}, a) expect {a: absent, ..r}",
           "delete({a: int, ..r}, b) expect {a: int, b: absent, ..}",
           "delete({b: int, ..r} \\ {b: int, ..s}, a) expect {a: absent, b: int, ..}",
           "delete({b: int, ..r} \\ {b: any, ..r}, a) expect none",
           "delete('x & {a: 1, b: 'x}, a) expect {b: 'x}",
           "delete({..} \\ {}, a) expect {a: absent, ..}",
           "extend({b: 1} | {c: 2, a: absent, ..}, a, bool) expect {a: bool, b: 1} | {a: bool, c: 2, ..}",
           "extend({}, a, none) expect none",
           "extend({..}, a, 1) expect undefined",
           "domain((int -> int) | (1..9 | bool -> bool)) expect 1..9",
           "domain((int -> 1) | (1 -> 1) \\ (1 -> any)) expect int",
           "domain(none) expect any",
           "domain(any) expect undefined",
           "apply((int -> 1..5) & (0..* -> 3..9), 7) expect 3..5",
           "apply((int -> :u) & (bool -> :v), none) expect none",
           "apply((int -> 1) | (int -> 2) \\ (int -> 1..2), 0) expect 1",
           "apply('a -> 'a, 1) expect undefined",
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

// A type meets the requirement exactly when it lies beyond the result, which makes that the least or the greatest.
TEST(Operators, BoundTheTypesThatMeetTheirRequirement) {
  int met = 0;
  int unmet = 0;
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    Sampler sampler(seed);
    Terms terms;
    const Term argument = sampler.term({}, 2);
    const Term fields = terms.record({{"a", sampler.term({Sort::Field, {}}, 4)}}, Tail::open());
    const Term record = terms.intersection_of(
        {terms.difference(fields, sampler.term({}, 12)), terms.record({{"a", terms.any()}}, Tail::open())});
    const Term function = terms.intersection_of(
        {terms.arrow(argument, terms.any()),
         terms.union_of({terms.arrow(sampler.term({}, 2), sampler.term({}, 4)), sampler.term({}, 8)})});
    for (const Operation& operation :
         {Operation(Select{record, "a"}), {Domain{function}}, {Apply{function, {argument}}}}) {
      const Term result = result_of(terms, operation);
      const Term change = sampler.term({}, 3);
      const bool greatest = is_greatest(operation);
      const Term other = greatest ? terms.union_of({result, change}) : terms.difference(result, change);
      const bool meets = holds(*requirement(terms, operation, other));
      ASSERT_EQ(meets, holds(greatest ? Inclusion{other, result} : Inclusion{result, other})) << "seed " << seed;
      ++(meets ? met : unmet);
    }
  }
  EXPECT_GT(met, 200);
  EXPECT_GT(unmet, 200);
}

// Whether the type has a record that differs from this one only in what deletion forgets.
bool has_origin(Term type, const Element& record, const Label& label, Terms& terms) {
  Budget budget;
  std::vector<Term> asked = field_types_at(std::span(&type, 1), label);
  asked.push_back(terms.absent());
  const Variable row{Sort::Row, "v"};
  const bool forgets_row = !std::ranges::binary_search(variables_of(std::span(&type, 1))[row].lacked, label);
  for (const Behaviour& field : behaviours_of(asked, {Sort::Field, {}}, budget)) {
    Entries entries = *record.as<Entries>();
    std::erase_if(entries.entries, [&](const Entry& entry) { return entry.label == label; });
    entries.entries.push_back({label, field.element});
    for (const int choice : {0, 1, 2, 3}) {
      std::vector<Variable> tags;
      if (choice % 2 == 1) tags.push_back({Sort::Type, "v"});
      if (forgets_row ? choice >= 2 : record.has_tag(Sort::Row, "v")) tags.push_back(row);
      if (belongs(*make_element(entries, tags), type, budget)) return true;
    }
  }
  return false;
}

TEST(Operators, DeletionHasJustTheRecordsThatComeFromItsOperand) {
  int inside = 0;
  int outside = 0;
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    Sampler sampler(seed);
    Terms terms;
    const Label label = seed % 2 == 0 ? "a" : "d";
    const Term type = terms.intersection_of({sampler.term({}, 16), terms.record({}, Tail::open())});
    const Term result = result_of(terms, Delete{type, label});
    for (int i = 0; i < 6; ++i) {
      Budget budget;
      Element record = *sampler.element({Sort::Row, {}}, 1);
      std::erase_if(std::get<Entries>(record.value).entries, [&](const Entry& entry) { return entry.label == label; });
      const bool is_in = belongs(record, result, budget);
      ASSERT_EQ(is_in, has_origin(type, record, label, terms)) << "seed " << seed;
      ++(is_in ? inside : outside);
    }
  }
  EXPECT_GT(inside, 100);
  EXPECT_GT(outside, 100);
}

}  // namespace
}  // namespace roworacle::reference
