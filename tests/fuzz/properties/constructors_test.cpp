// Tuples, lists, arities and key domains against what defines them, and their operators against one another.
#include <memory>
#include <utility>
#include <variant>
#include <vector>

#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"
#include "tests/fuzz/properties/operations.h"
#include "tests/fuzz/properties/property.h"

namespace roworacle::fuzz {
namespace {

// Three types, of which the second is a slip away from the first.
Sample three_types() {
  return *drawn_by([](Choices& choices) {
    Sample sample{std::make_shared<Terms>()};
    Workbench bench(choices, *sample.store, Features::all());
    const Term first = draw_type(bench, bench.between(1, 5));
    sample.terms = {first, draw_slip(bench, first, kType), draw_type(bench, 3)};
    return sample;
  });
}

// A generated operation that is defined, and its result.
template <typename Operator>
struct Defined : Operator {
  Term result;
  std::shared_ptr<Terms> terms;

  // Of another operation, which must be defined too.
  Term of(Operation other) const {
    const Term found = result_of({std::move(other), terms});
    if (found == nullptr) RC_FAIL("undefined");
    return found;
  }
};

template <typename Operator>
Defined<Operator> defined(QueryKind kind) {
  const Query query = (*cases({kStaticFeatures, {kind}})).query;
  const Term result = result_of(query);
  if (result == nullptr) RC_DISCARD("undefined");
  return {std::get<Operator>(*query.as<Operation>()), result, query.terms};
}

bool is_empty(Terms& terms, Term term) { return included(term, terms.none()); }

// The tuples that have a `component` at the index.
Term with_component(Terms& terms, std::size_t index, Term component) {
  std::vector<Term> components(index, terms.any());
  components.push_back(component);
  return terms.tuple(std::move(components), Tail::open());
}

// `bound(u)` is a type that grows with u. It holds the operand at the result, and no longer without a part of that.
template <typename Bound>
void expect_least(Terms& terms, Term operand, Term result, const Bound& bound) {
  RC_ASSERT(included(operand, bound(result)));
  for (const Term part : {terms.any(), terms.integers(), terms.make(Basic::Atom), terms.make(EmptyList{})}) {
    const Term less = terms.difference(result, part);
    RC_ASSERT(included(operand, bound(less)) == included(result, less));
  }
}

RC_GTEST_PROP(Lists, EachIsItsDefinition, ()) {
  const Sample sample = three_types();
  Terms& terms = *sample.store;
  const Term item = sample.terms[0];
  const Term last = sample.terms[2];
  const Term list = terms.declare_recursion();
  Terms::define_recursion(list, terms.union_of({terms.make(EmptyList{}), terms.cons(item, list)}));
  RC_ASSERT(equivalent(terms.make(List{item}), list));
  const Term nonempty = terms.declare_recursion();
  const Term end = terms.difference(last, terms.cons(terms.any(), terms.any()));
  Terms::define_recursion(nonempty, terms.cons(item, terms.union_of({nonempty, end})));
  RC_ASSERT(equivalent(terms.make(NonemptyList{item, last}), nonempty));
}

RC_GTEST_PROP(Constructors, ListsRestsAndDomainsOrderAsTheirOperandsDo, ()) {
  const Sample sample = three_types();
  Terms& terms = *sample.store;
  const auto around = [&](Term type) {
    return std::vector{terms.make(List{type}), terms.tuple({}, Tail::with_rest(type)),
                       terms.record({}, Tail::with_rest(type)),
                       terms.record({}, Tail::open(), {{KeyDomain::Int, type}}), terms.arrow_of({}, type)};
  };
  const bool below = included(sample.terms[0], sample.terms[1]);
  const std::vector<Term> lefts = around(sample.terms[0]);
  const std::vector<Term> rights = around(sample.terms[1]);
  for (std::size_t i = 0; i < lefts.size(); ++i) RC_ASSERT(included(lefts[i], rights[i]) == below);
}

RC_GTEST_PROP(Constructors, AnArrowOfTwoParametersOrdersAsOneOfAPair, ()) {
  const Sample sample = three_types();
  Terms& terms = *sample.store;
  const Term a = sample.terms[0];
  const Term b = sample.terms[1];
  const Term c = sample.terms[2];
  const auto holds = [&](const auto& arrow) {
    return included(terms.intersection_of({arrow(a, c, a), arrow(c, b, c)}), arrow(b, c, terms.union_of({b, c})));
  };
  RC_ASSERT(holds([&](Term s, Term t, Term u) { return terms.arrow_of({s, t}, u); }) ==
            holds([&](Term s, Term t, Term u) { return terms.arrow(terms.tuple({s, t}), u); }));
}

RC_GTEST_PROP(Tuples, FetchIsLeast, ()) {
  const auto fetch = defined<Fetch>(QueryKind::Fetch);
  expect_least(*fetch.terms, fetch.tuple, fetch.result,
               [&](Term component) { return with_component(*fetch.terms, fetch.index, component); });
}

RC_GTEST_PROP(Tuples, RemoveUndoesInsertAndFetchFindsIt, ()) {
  const auto insert = defined<Insert>(QueryKind::Insert);
  Terms& terms = *insert.terms;
  if (is_empty(terms, insert.tuple) || is_empty(terms, insert.value)) {
    RC_ASSERT(is_empty(terms, insert.result));
    return;
  }
  RC_ASSERT(equivalent(insert.of(Fetch{insert.result, insert.index}), insert.value));
  // The tuple's own tags are forgotten on the way, so it may come back larger, but only once.
  const Term back = insert.of(Remove{insert.result, insert.index});
  RC_ASSERT(included(insert.tuple, back));
  if (variables_of({&insert.tuple, 1}).empty()) RC_ASSERT(included(back, insert.tuple));
  RC_ASSERT(equivalent(insert.of(Insert{back, insert.index, insert.value}), insert.result));
}

RC_GTEST_PROP(Tuples, InsertingWhatWasRemovedCoversTheTuple, ()) {
  const auto remove = defined<Remove>(QueryKind::Remove);
  const Term component = remove.of(Fetch{remove.tuple, remove.index});
  RC_ASSERT(included(remove.tuple, remove.of(Insert{remove.result, remove.index, component})));
}

RC_GTEST_PROP(Lists, HeadAndTailAreTheLeastThatCoverTheCells, ()) {
  const auto head = defined<HeadOf>(QueryKind::Head);
  Terms& terms = *head.terms;
  const Term tail = head.of(TailOf{head.cell});
  expect_least(terms, head.cell, head.result, [&](Term less) { return terms.cons(less, tail); });
  expect_least(terms, head.cell, tail, [&](Term less) { return terms.cons(head.result, less); });
}

RC_GTEST_PROP(Keys, PutExtendsWhatDeleteLeaves, ()) {
  const auto put = defined<Put>(QueryKind::Put);
  RC_ASSERT(equivalent(put.result, put.of(Extend{put.of(Delete{put.record, put.label}), put.label, put.value})));
}

RC_GTEST_PROP(Keys, LookupIsLeast, ()) {
  const auto lookup = defined<Lookup>(QueryKind::Lookup);
  expect_least(*lookup.terms, lookup.record, lookup.result,
               [&](Term value) { return lookup.terms->record({}, Tail::open(), {{lookup.domain, value}}); });
}

RC_GTEST_PROP(Functions, ApplyIsLeastAtEveryArity, ()) {
  const auto call = defined<Apply>(QueryKind::Apply);
  expect_least(*call.terms, call.function, call.result,
               [&](Term result) { return call.terms->arrow_of(call.arguments, result); });
}

RC_GTEST_PROP(Simplify, KeepsTheElements, ()) {
  const auto simplify = defined<Simplify>(QueryKind::Simplify);
  RC_ASSERT(equivalent(simplify.result, simplify.term));
}

}  // namespace
}  // namespace roworacle::fuzz
