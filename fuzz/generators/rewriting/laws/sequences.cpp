// The laws of tuples and lists that speak of their lengths.
#include <array>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/laws/laws.h"

namespace roworacle::fuzz {
namespace {

// (s, ..: u) = (s,) | (s, u, ..: u)
Term unroll_tail(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto& [components, tail] = *term->as<Tuple>();
  if (tail == Tail::closed()) return nullptr;
  std::vector<Term> longer = components;
  longer.push_back(unlisted_type(bench.terms, tail));
  return bench.either(bench.tuple(components, Tail::closed()), bench.tuple(std::move(longer), tail));
}

// (s,) = (s, ..: none), and (s, ..) = (s, ..: any)
Term tuple_tail_as_rest(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto& [components, tail] = *term->as<Tuple>();
  if (tail.form == Tail::Form::Rest) return nullptr;
  return bench.tuple(components, Tail::with_rest(tail == Tail::open() ? bench.terms.any() : draw_empty(bench, kType)));
}

// (s,) = (s, ..) \ (any, any, ..)
Term remove_longer(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto& [components, tail] = *term->as<Tuple>();
  if (tail != Tail::closed()) return nullptr;
  return bench.minus(bench.tuple(components, draw_tuple_tail(bench)),
                     bench.tuple(std::vector(components.size() + 1, bench.terms.any()), Tail::open()));
}

// (s, u, ..: u) = (s, ..: u) \ (any,)
Term remove_shorter(Workbench& bench, Term term, const Kind& /*kind*/) {
  auto [components, tail] = *term->as<Tuple>();
  if (components.empty() || components.back() != unlisted_type(bench.terms, tail)) return nullptr;
  components.pop_back();
  return bench.minus(bench.tuple(components, tail),
                     bench.tuple(std::vector(components.size(), bench.terms.any()), Tail::closed()));
}

// (s, t, tail) = (s, ..) & (any, t, tail)
Term detach_component(Workbench& bench, Term term, const Kind& /*kind*/) {
  auto [components, tail] = *term->as<Tuple>();
  if (components.empty()) return nullptr;
  std::vector<Term> detached(bench.below(components.size()), bench.terms.any());
  detached.push_back(std::exchange(components[detached.size()], bench.terms.any()));
  return bench.both(bench.tuple(std::move(detached), Tail::open()), bench.tuple(std::move(components), tail));
}

// What `step` makes of the list itself, or of a recursive type that takes its place.
template <typename Step>
Term unrolled_or_tied(Workbench& bench, Term list, const Step& step) {
  if (!bench.has(Feature::Cons)) return nullptr;
  const Term unrolled = step(list);
  if (unrolled == nullptr || !bench.has(Feature::Recursion) || !bench.chance(50)) return unrolled;
  const Term recursion = bench.terms.declare_recursion();
  Terms::define_recursion(recursion, step(recursion));
  return recursion;
}

Term list_as_cells(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Term item = term->as<List>()->item;
  return unrolled_or_tied(bench, term,
                          [&](Term rest) { return bench.either(bench.empty_list(), bench.cons(item, rest)); });
}

Term split_off_empty_list(Workbench& bench, Term term, const Kind& /*kind*/) {
  return bench.either(bench.empty_list(), bench.nonempty_list(term->as<List>()->item, bench.empty_list()));
}

Term nonempty_list_as_cells(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Term item = term->as<NonemptyList>()->item;
  Term end = term->as<NonemptyList>()->last;
  if (feature_of_list_end(end) == Feature::AnyListEnds)
    end = bench.minus(end, bench.cons(bench.terms.any(), bench.terms.any()));
  return unrolled_or_tied(bench, term, [&](Term rest) { return bench.cons(item, bench.either(rest, end)); });
}

// nonempty_list(t, []) = list(t) \ [] = cons(t, list(t)) = list(t) & nonempty_list(any, [])
Term nonempty_list_from_list(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [item, last] = *term->as<NonemptyList>();
  if (!last->is<EmptyList>()) return nullptr;
  switch (bench.below(3)) {
    case 0: return bench.minus(bench.list(item), last);
    case 1: return bench.cons(item, bench.list(item));
    default: return bench.both(bench.list(item), bench.nonempty_list(bench.terms.any(), last));
  }
}

// A list has one end, so it commutes with a union there.
Term split_ends(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [item, last] = *term->as<NonemptyList>();
  if (!last->is<Union>()) return nullptr;
  std::vector<Term> lists;
  for (const Term end : last->as<Union>()->members) lists.push_back(bench.terms.make(NonemptyList{item, end}));
  return bench.terms.union_of(std::move(lists));
}

// A cell is no end.
Term add_cell_as_end(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [item, last] = *term->as<NonemptyList>();
  if (!bench.has(Feature::AnyListEnds)) return nullptr;
  return bench.nonempty_list(item, bench.either(last, bench.nonempty_list(draw_type(bench, 1), last)));
}

// [] = list(none) = list(t) \ nonempty_list(t, [])
Term empty_list_from_list(Workbench& bench, Term term, const Kind& /*kind*/) {
  if (bench.chance(50)) return bench.list(draw_empty(bench, kType));
  const Term item = draw_type(bench, 1);
  return bench.minus(bench.list(item), bench.nonempty_list(item, term));
}

// cons(h, t) = cons(h, any) & cons(any, t), and every cell starts a list with some end.
Term detach_head(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [head, tail] = *term->as<Cons>();
  const Term any = bench.terms.any();
  if (tail == any) return bench.both(term, bench.nonempty_list(any, any));
  return bench.both(bench.cons(head, any), bench.cons(any, tail));
}

constexpr auto kTupleLaws =
    std::to_array<Rule>({lift_factor, split_factor, unroll_tail, unroll_tail, lift_meet, tuple_tail_as_rest,
                         remove_longer, remove_shorter, detach_component, lift_factor});
constexpr auto kConsLaws = std::to_array<Rule>({lift_factor, lift_factor, split_factor, detach_head});
constexpr auto kListLaws = std::to_array<Rule>({split_off_empty_list, list_as_cells, lift_meet});
constexpr auto kNonemptyListLaws =
    std::to_array<Rule>({nonempty_list_from_list, split_ends, nonempty_list_as_cells, lift_meet, add_cell_as_end});
constexpr auto kEmptyListLaws = std::to_array<Rule>({empty_list_from_list});

}  // namespace

std::span<const Rule> laws_of_sequence(Term term) {
  if (term->is<Tuple>()) return kTupleLaws;
  if (term->is<Cons>()) return kConsLaws;
  if (term->is<List>()) return kListLaws;
  if (term->is<NonemptyList>()) return kNonemptyListLaws;
  if (term->is<EmptyList>()) return kEmptyListLaws;
  return {};
}

}  // namespace roworacle::fuzz
