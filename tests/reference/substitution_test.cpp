#include "reference/substitution.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <span>

#include "reference/membership.h"
#include "reference/syntax/traversal.h"
#include "tests/reference/enumeration/sampler.h"
#include "tests/reference/written.h"

namespace roworacle::reference {
namespace {

Term substituted(const Query& query) {
  const auto& subst = std::get<Subst>(*query.as<Operation>());
  return substitute(*query.terms, subst.term, subst.bindings);
}

TEST(Substitution, GivesTheExpectedTerms) {
  for (const char* text : {
           "subst('a -> 'b, 'a := 'b, 'b := 'a) expect 'b -> 'a",
           "subst({a: int, ..r}, ..r := row{-a, b: 1} | row{-a, c: 2, ..}) expect {a: int, b: 1} | {a: int, c: 2, ..}",
           "subst({a: int, ..r}, ..r := ~row{-a}) expect {a: int, ..} \\ {a: int}",
           "subst({a: 'x, ..r}, 'x := 1, ..r := row{-a, b: 'x, ..s}) expect {a: 1, b: 'x, ..s}",
           "subst(row{-a, b: int, ..r}, ..r := ~none) expect row{-a, b: int, ..}",
           "subst(mu X. {l: X?, v: ^f}, ^f := absent) expect mu X. {l: X?}",
           "subst(mu X. :nil | {t: X, ..r}, ..r := row{-t, h: 1}) expect mu X. :nil | {t: X, h: 1}",
           "subst({a: :x, ..r}, ..r := row{-a, [atom]: 1, ..: 2}) expect {a: :x, [atom]: 1, ..: 2}",
           "subst({a: 1, ..r}, ..r := ~row{-a, [int]: 1}) expect {a: 1, ..} \\ {a: 1, [int]: 1}",
           "subst(row{-a, b: 1, ..r}, ..r := row{-a, -b, [int]: 2}) expect row{-a, b: 1, [int]: 2}",
           "subst(('x, {[int]: 'x, ..: 'x}, ..: 'x), 'x := 1) expect (1, {[int]: 1, ..: 1}, ..: 1)",
           "subst(fn(list('x), cons('x, 'x)) -> 'x, 'x := 1) expect fn(list(1), cons(1, 1)) -> 1",
           "subst(nonempty_list(1, 'x), 'x := list(2)) expect nonempty_list(1, [])",
       }) {
    const QueryStatement statement = read_query(text);
    EXPECT_TRUE(are_equivalent(substituted(statement.query), std::get<Term>(*statement.expectation))) << text;
  }
}

TEST(Substitution, KeepsTheKindOfAComplementedRow) {
  const Query query = read_query("subst(~row{-a, ..r}, ..r := none)").query;
  EXPECT_EQ(kind_of(substituted(query)), (Kind{Sort::Row, {"a"}}));
}

TEST(Substitution, SharesACycleWithoutBoundVariables) {
  const Query query = read_query("subst(mu X. {a: X?, b: 'y}, 'x := 1)").query;
  EXPECT_EQ(substituted(query), std::get<Subst>(*query.as<Operation>()).term);
}

// The element with a variable's tag on just the parts that belong to what the variable is bound to.
ElementPtr retagged(const Element& element, const Substitution& substitution, const Labels& lacked) {
  Element::Value value = element.value;
  Element rest = element;
  if (auto* record = std::get_if<Entries>(&value)) {
    for (const char* label : {"a", "b", "c"}) {
      if (element.as<Entries>()->find(label) == nullptr) record->entries.push_back({label, make_element(Absent{})});
    }
    for (Entry& entry : record->entries) entry.value = retagged(*entry.value, substitution, lacked);
    std::erase_if(std::get<Entries>(rest.value).entries,
                  [&](const Entry& entry) { return std::ranges::binary_search(lacked, entry.label); });
  } else if (auto* function = std::get_if<Function>(&value)) {
    for (Pair& pair : function->pairs) {
      pair.argument = retagged(*pair.argument, substitution, lacked);
      if (pair.result) pair.result = retagged(*pair.result, substitution, lacked);
    }
  }
  Budget budget;
  std::vector<Variable> tags;
  for (const auto& [variable, term] : substitution) {
    if (belongs(variable.sort == Sort::Row ? rest : element, term, budget)) tags.push_back(variable);
  }
  return make_element(std::move(value), std::move(tags));
}

// This is why substitution preserves subtyping.
TEST(Substitution, IsTheSameAsRetaggingElements) {
  int changed = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    Sampler sampler(seed);
    Terms terms;
    const Term type = sampler.term({}, 12);
    const Kind kind = variables_of(std::span(&type, 1))[{Sort::Row, "v"}];
    const auto row = [&](Tail tail) {
      return terms.row(kind.lacked, {{"d", sampler.term({Sort::Field, {}}, 1)}}, std::move(tail));
    };
    const Substitution substitution{
        {{Sort::Type, "v"}, sampler.term({}, 3)},
        {{Sort::Field, "v"}, sampler.term({Sort::Field, {}}, 3)},
        {{Sort::Row, "v"}, terms.union_of({row(Tail::closed()), terms.complement(row(Tail::open()))})}};
    const Term result = substitute(terms, type, substitution);
    for (int i = 0; i < 10 && result != type; ++i) {
      Budget budget;
      const ElementPtr element = sampler.element({}, 2);
      const bool is_in = belongs(*element, result, budget);
      ASSERT_EQ(is_in, belongs(*retagged(*element, substitution, kind.lacked), type, budget)) << "seed " << seed;
      changed += is_in != belongs(*element, type, budget) ? 1 : 0;
    }
  }
  EXPECT_GT(changed, 100);
}

}  // namespace
}  // namespace roworacle::reference
