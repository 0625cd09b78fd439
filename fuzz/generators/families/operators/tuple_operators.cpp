// `fetch`, `insert` and `remove`: tuples that are just long enough, often only because the shorter ones are negated.
#include <algorithm>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/disguise.h"
#include "fuzz/generators/families/operators/gradual_operands.h"
#include "fuzz/generators/families/operators/operands.h"
#include "fuzz/generators/families/operators/operators.h"
#include "fuzz/generators/families/relations/tags.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

class LongTuples {
 public:
  LongTuples(Workbench& bench, std::size_t least) : bench_(bench), terms_(bench.terms), least_(least) {}

  Term draw() {
    const bool closed = bench_.has(Feature::Tuples);
    const bool rests = bench_.has(Feature::TupleRests);
    const bool unbounded = rests || bench_.has(Feature::OpenTuples);
    const bool negation = bench_.has_difference();
    switch (bench_.weighted({15, negation ? 25U : 0U, negation && closed && unbounded && least_ > 0 ? 25U : 0U,
                             negation && rests ? 15U : 0U, unbounded && bench_.has(Feature::Intersection) ? 12U : 0U,
                             bench_.has(Feature::Recursion) ? 8U : 0U, 2})) {
      case 0: return long_enough();
      case 1: return remainder();
      case 2: return without_the_short_ones();
      case 3: return mixed_rest();
      case 4: return meeting();
      case 5: return recursive();
      default: return tagged();
    }
  }

 private:
  Tail tail() {
    const Tail drawn = draw_tuple_tail(bench_);
    return drawn.rest != nullptr ? Tail::with_rest(draw_part(bench_)) : drawn;
  }

  std::vector<Term> parts(std::size_t count) {
    std::vector<Term> components(count);
    for (Term& component : components) component = draw_part(bench_);
    return components;
  }

  Term long_enough() {
    std::vector<Term> components = parts(least_ + bench_.weighted({5, 3, 1}));
    return terms_.tuple(std::move(components), tail());
  }

  // It holds tuples of every length from this one on.
  Term endless(std::size_t length) {
    std::vector<Term> components = parts(length);
    const bool rest = !bench_.has(Feature::OpenTuples) || (bench_.has(Feature::TupleRests) && bench_.chance(45));
    return terms_.tuple(std::move(components), rest ? Tail::with_rest(draw_part(bench_)) : Tail::open());
  }

  // It overlaps the model, and may differ in its length or its tail.
  Term variation(Tuple model) {
    for (Term& component : model.components) {
      if (component->is<Union>() && bench_.chance(60)) {
        component = bench_.pick(operands(component));
      } else if (bench_.chance(35)) {
        component = bench_.chance(50) ? draw_part(bench_) : terms_.any();
      }
    }
    const std::size_t change = bench_.weighted({5, 2, 2, model.components.empty() ? 0U : 2U});
    if (change == 2) model.components.push_back(draw_part(bench_));
    if (change == 3) model.components.pop_back();
    if (change != 0) model.tail = tail();
    return terms_.make(std::move(model));
  }

  // What is left of one component depends on the others.
  Term remainder() {
    const Term whole = long_enough();
    std::vector<Term> removed(1 + bench_.weighted({4, 4, 1}));
    for (Term& one : removed) one = variation(*whole->as<Tuple>());
    return terms_.make(Difference{whole, std::move(removed)});
  }

  Term without_the_short_ones() {
    const std::size_t written = least_ - bench_.between(1, least_);
    const Term whole = endless(written);
    std::vector<Term> removed;
    for (std::size_t length = written; length < least_; ++length) {
      removed.push_back(terms_.tuple(std::vector<Term>(length, terms_.any())));
    }
    if (bench_.chance(50)) removed.push_back(variation(*long_enough()->as<Tuple>()));
    bench_.shuffle(removed);
    if (bench_.chance(40)) removed = {terms_.union_of(removed)};
    return terms_.make(Difference{whole, std::move(removed)});
  }

  // Each negated rest asks for a component that it does not hold. No component does for both, so they are two.
  Term mixed_rest() {
    const std::vector<Term> kinds = {terms_.integers(), terms_.make(Basic::Atom)};
    std::vector<Term> removed(bench_.between(1, 2));
    const std::vector<Term> written = parts(least_ - std::min(least_, removed.size()));
    for (std::size_t i = 0; i < removed.size(); ++i) removed[i] = terms_.tuple(written, Tail::with_rest(kinds[i]));
    Term rest = terms_.union_of(kinds);
    if (bench_.chance(removed.size() == 1 ? 40 : 10)) rest = bench_.either(rest, draw_part(bench_));
    return terms_.make(Difference{terms_.tuple(written, Tail::with_rest(rest)), std::move(removed)});
  }

  // One member gives the length, and the other says what the components are.
  Term meeting() {
    std::vector<Term> components = parts(least_ + bench_.below(2));
    for (Term& component : components) {
      if (!bench_.chance(30)) component = terms_.any();
    }
    std::vector<Term> members = {terms_.tuple(std::move(components), tail())};
    members.push_back(endless(bench_.below(least_ + 1)));
    bench_.shuffle(members);
    return terms_.intersection_of(std::move(members));
  }

  Term recursive() {
    const Term self = terms_.declare_recursion();
    std::vector<Term> components = parts(std::max<std::size_t>(least_, 1) + bench_.below(2));
    components[bench_.below(components.size())] = self;
    const Term step = terms_.tuple(std::move(components), tail());
    Terms::define_recursion(self, bench_.either(step, long_enough()));
    return self;
  }

  Term tagged() {
    const std::size_t count = bench_.between(12, 24);
    const std::size_t length = std::max<std::size_t>(least_, 2);
    const std::size_t place = bench_.below(length);
    const Tail common = tail();
    std::vector<Term> members;
    for (const Term tag : draw_tags(bench_, count, count).terms) {
      std::vector<Term> components(length);
      for (Term& component : components) component = bench_.pick(bench_.vocabulary.leaves);
      components[place] = tag;
      members.push_back(terms_.tuple(std::move(components), common));
    }
    return terms_.union_of(std::move(members));
  }

  Workbench& bench_;
  Terms& terms_;
  std::size_t least_;
};

// What a long match leaves of the tuples with some length, which is at least `least`.
Term draw_unmatched_tuples(Workbench& bench, std::size_t least) {
  const Tail tail = draw_tuple_tail(bench);
  std::vector<Term> removed;
  for (std::vector<Term>& patterns : draw_long_match(bench)) {
    least = std::max(least, patterns.size());
    patterns.resize(least, bench.terms.any());
    removed.push_back(bench.terms.tuple(std::move(patterns), tail));
  }
  const Term all = bench.terms.tuple(std::vector(least, bench.terms.any()), tail);
  return bench.terms.make(Difference{all, std::move(removed)});
}

Operation draw_operation_at(Workbench& bench, QueryKind kind, Term tuple, std::size_t index) {
  if (kind == QueryKind::Fetch) return Fetch{tuple, index};
  if (kind == QueryKind::Remove) return Remove{tuple, index};
  return Insert{tuple, index, draw_new_value(bench)};
}

Case draw_tuple_operator(Choices& choices, const Scope& scope, QueryKind kind) {
  auto terms = std::make_shared<Terms>();
  Workbench bench(choices, *terms, scope.features, kTupleFeatures | Features{Feature::Intersection, Feature::Negation});
  const std::size_t least = bench.weighted({kind == QueryKind::Insert ? 2U : 0U, 8, 8, 3, 1});
  // Now and then the index is one too far.
  const std::size_t index = least - (kind == QueryKind::Insert ? 0 : 1) + (bench.chance(7) ? 1 : 0);
  if (bench.has_tuples() && bench.has_difference() && bench.chance(3)) {
    const Term leftover = draw_unmatched_tuples(bench, least);
    return small_is_easy({draw_operation_at(bench, kind, leftover, index), terms}, "unmatched");
  }
  const Term tuple = disguise(bench, bench.has_tuples() ? draw_long_tuples(bench, least) : draw_type(bench, 2));
  return perhaps_gradual(bench, scope, {draw_operation_at(bench, kind, tuple, index), terms}, "tuple-operator");
}

}  // namespace

Term draw_long_tuples(Workbench& bench, std::size_t least) {
  LongTuples tuples(bench, least);
  const Term first = tuples.draw();
  // Many combinations are empty. Beside another member, what an operator wrongly makes of them still shows.
  return bench.chance(35) ? bench.either(first, tuples.draw()) : first;
}

Case draw_fetch(Choices& choices, const Scope& scope) { return draw_tuple_operator(choices, scope, QueryKind::Fetch); }

Case draw_insert(Choices& choices, const Scope& scope) {
  return draw_tuple_operator(choices, scope, QueryKind::Insert);
}

Case draw_remove(Choices& choices, const Scope& scope) {
  return draw_tuple_operator(choices, scope, QueryKind::Remove);
}

}  // namespace roworacle::fuzz
