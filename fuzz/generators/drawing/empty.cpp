// Terms that are empty without showing it.
#include <algorithm>

#include "fuzz/generators/drawing/types.h"

namespace roworacle::fuzz {
namespace {

// A type with no base case. `step` gives null when the features do not allow it.
template <typename Step>
Term endless(Workbench& bench, const Step& step) {
  if (!bench.has(Feature::Recursion)) return nullptr;
  const Term recursion = bench.terms.declare_recursion();
  const Term body = step(recursion);
  Terms::define_recursion(recursion, body != nullptr ? body : bench.terms.none());
  return body != nullptr ? recursion : nullptr;
}

// Records or rows that exclude one another, or one that needs a field which cannot be had.
Term draw_empty_product(Workbench& bench, const Kind& kind) {
  Terms& terms = bench.terms;
  const Label& label = bench.pick(bench.vocabulary.labels);
  if (!bench.has_plain_tails() || std::ranges::binary_search(kind.lacked, label)) return nullptr;
  const auto with = [&](Term field) {
    const Tail tail = draw_plain_tail(bench);
    return kind.sort == Sort::Row ? terms.row(kind.lacked, {{label, field}}, tail)
                                  : terms.record({{label, field}}, tail);
  };
  if (bench.has(Feature::Recursion) && kind.sort != Sort::Row && bench.chance(40)) return endless(bench, with);
  if (!bench.has(Feature::Intersection) || !bench.chance(60)) return with(draw_empty(bench, kType));
  const Term first = with(terms.integers());
  const bool by_absence = bench.has(Feature::OptionalFields) && bench.chance(50);
  return bench.both(first, with(by_absence ? terms.absent() : terms.make(Basic::Atom)));
}

Term draw_empty_tuple(Workbench& bench) {
  const Term leaf = draw_type(bench, 1);
  const Term any = bench.terms.any();
  const Tail tail = draw_tuple_tail(bench);
  switch (bench.weighted({3, 2, 2, 2, 2})) {
    case 0: return bench.tuple({leaf, draw_empty(bench, kType)}, tail);
    case 1: return endless(bench, [&](Term self) { return bench.tuple({self, leaf}, tail); });
    case 2: return bench.both(bench.tuple({leaf}, Tail::closed()), bench.tuple({any, leaf}, tail));
    case 3:
      return bench.both(bench.tuple({}, Tail::with_rest(bench.terms.integers())),
                        bench.tuple({any, bench.terms.make(Basic::Atom)}, tail));
    // No length is left.
    default:
      return bench.minus(bench.minus(bench.tuple({}, tail), bench.tuple({any}, Tail::open())),
                         bench.tuple({}, Tail::closed()));
  }
}

Term draw_empty_list(Workbench& bench) {
  const Term leaf = draw_type(bench, 1);
  const Term end = bench.has(Feature::Lists) ? bench.empty_list() : bench.terms.integers();
  switch (bench.weighted({3, 2, 2, 2, 2, 1})) {
    case 0: return bench.nonempty_list(draw_empty(bench, kType), end);
    case 1: return endless(bench, [&](Term self) { return bench.cons(leaf, self); });
    case 2: return endless(bench, [&](Term self) { return bench.nonempty_list(self, end); });
    case 3:
      return bench.both(bench.list(bench.terms.integers()), bench.nonempty_list(bench.terms.make(Basic::Atom), end));
    // A cell is no end.
    case 4: return bench.nonempty_list(leaf, bench.nonempty_list(leaf, end));
    default: return bench.cons(leaf, draw_empty(bench, kType));
  }
}

// A label that must be there, at which another record's domain or rest allows something else.
Term draw_empty_keyed(Workbench& bench) {
  Terms& terms = bench.terms;
  const Term keyed = bench.has(Feature::KeyDomains)
                         ? terms.record({}, draw_plain_tail(bench), {{KeyDomain::Atom, terms.integers()}})
                         : terms.record({}, Tail::with_rest(terms.integers()));
  const Label& label = bench.pick(bench.vocabulary.labels);
  return bench.both(keyed, terms.record({{label, terms.make(Basic::Atom)}}, draw_plain_tail(bench)));
}

// Functions of two arities, although each arrow holds all functions of its own.
Term draw_empty_function(Workbench& bench) {
  const Term none = bench.terms.none();
  const Term any = bench.terms.any();
  const Term other = bench.has(Feature::Arrows) && bench.chance(50) ? bench.arrow({none}, any) : bench.arrow({}, any);
  return bench.both(bench.arrow({none, any}, any), other);
}

}  // namespace

Term draw_empty(Workbench& bench, const Kind& kind) {
  Term empty = nullptr;
  const auto for_types = [&](bool possible, std::uint32_t weight) {
    return possible && kind.sort != Sort::Row ? weight : 0;
  };
  switch (bench.weighted({1, 5, 1, 1, for_types(bench.has_tuples(), 8), for_types(bench.has_lists(), 8),
                          for_types(bench.has_keys(), 3), for_types(bench.has(Feature::Arities), 3)})) {
    case 1: empty = draw_empty_product(bench, kind); break;
    case 2: {
      const Term part = draw_term(bench, kind, 2);
      empty = bench.minus(part, bench.either(draw_term(bench, kind, 1), part));
      break;
    }
    case 3:
      if (kind.sort != Sort::Row) empty = bench.both(bench.terms.integers(), bench.terms.make(Basic::Float));
      break;
    case 4: empty = draw_empty_tuple(bench); break;
    case 5: empty = draw_empty_list(bench); break;
    case 6: empty = draw_empty_keyed(bench); break;
    case 7: empty = draw_empty_function(bench); break;
    default: break;
  }
  return empty != nullptr || kind.sort == Sort::Row ? empty : bench.terms.none();
}

}  // namespace roworacle::fuzz
