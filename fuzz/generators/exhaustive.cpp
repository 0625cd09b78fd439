// All types of a small grammar, in order of size. They are counted and never stored: the type at an index is built from
// the counts, so any part of the order can be had in constant memory.
#include <algorithm>
#include <array>
#include <limits>
#include <ranges>
#include <stdexcept>
#include <string>

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {
// It has a name because the members of ExhaustiveCases::State have its types.
namespace small_grammar {

// What a term does with the one recursion variable. A binder's body must use it, or the binder would add nothing.
enum class Use : std::uint8_t { Unbound, Never, May, Must };

// Where a term stands.
struct Place {
  bool in_field = false;
  Use use = Use::Unbound;
  // A constructor lies between it and the binder.
  bool guarded = false;

  std::size_t index() const { return static_cast<std::size_t>(use) * 4 + (in_field ? 2 : 0) + (guarded ? 1 : 0); }
  static Place at(std::size_t index) { return {(index & 2) != 0, static_cast<Use>(index / 4), (index & 1) != 0}; }
  Place with(Use other) const { return {in_field, other, guarded}; }
};
constexpr std::size_t kPlaces = 16;
constexpr Place kTop;

using Build = Term (*)(Terms& terms, Term first, Term second);

struct Production {
  enum class Role : std::uint8_t { Node, Binder, BoundVariable };
  std::vector<Place> operands;
  Build build = nullptr;
  Role role = Role::Node;
};

std::vector<Production> productions_at(Place place, const Features& features) {
  const bool in_field = place.in_field;
  const Place inner_type{false, place.use, true};
  const Place inner_field{true, place.use, true};
  const Place same{false, place.use, place.guarded};

  std::vector<Production> all;
  const auto add = [&](const Features& needs, std::vector<Place> operands, Build build) {
    if (!features.includes(needs) || (place.use == Use::Must && operands.empty())) return;
    if (place.use == Use::Must && operands.size() == 2) {
      // The first operand uses the variable, or else the second does.
      all.push_back({{operands[0], operands[1].with(Use::May)}, build});
      operands[0].use = Use::Never;
    }
    all.push_back({std::move(operands), build});
  };
  using F = Feature;
  add({}, {}, [](Terms& t, Term, Term) { return t.none(); });
  add({}, {}, [](Terms& t, Term, Term) { return t.any(); });
  add({}, {}, [](Terms& t, Term, Term) { return t.integers(); });
  add({}, {}, [](Terms& t, Term, Term) { return t.make(Basic::Atom); });
  add({F::AtomLiterals}, {}, [](Terms& t, Term, Term) { return t.atom("x"); });
  add({F::IntLiterals}, {}, [](Terms& t, Term, Term) { return t.integer(0); });
  add({F::Intervals}, {}, [](Terms& t, Term, Term) { return t.make(Interval{1, std::nullopt}); });
  add({F::TypeVariables}, {}, [](Terms& t, Term, Term) { return t.variable(Sort::Type, "a"); });
  add({F::Records}, {}, [](Terms& t, Term, Term) { return t.record({}, Tail::closed()); });
  add({F::OpenRecords}, {}, [](Terms& t, Term, Term) { return t.record({}, Tail::open()); });
  add({F::Records}, {inner_field}, [](Terms& t, Term a, Term) { return t.record({{"a", a}}, Tail::closed()); });
  add({F::OpenRecords}, {inner_field}, [](Terms& t, Term a, Term) { return t.record({{"a", a}}, Tail::open()); });
  add({F::OpenRecords}, {inner_field}, [](Terms& t, Term b, Term) { return t.record({{"b", b}}, Tail::open()); });
  add({F::RowVariables}, {inner_field}, [](Terms& t, Term a, Term) { return t.record({{"a", a}}, Tail::of("r")); });
  add({F::Records}, {inner_field, inner_field},
      [](Terms& t, Term a, Term b) { return t.record({{"a", a}, {"b", b}}, Tail::closed()); });
  add({F::OpenRecords}, {inner_field, inner_field},
      [](Terms& t, Term a, Term b) { return t.record({{"a", a}, {"b", b}}, Tail::open()); });
  add({F::Arrows}, {inner_type, inner_type}, [](Terms& t, Term a, Term b) { return t.arrow(a, b); });
  add({F::Negation}, {same}, [](Terms& t, Term a, Term) { return t.complement(a); });
  add({}, {same, same}, [](Terms& t, Term a, Term b) { return t.union_of({a, b}); });
  add({F::Intersection}, {place, place}, [](Terms& t, Term a, Term b) { return t.intersection_of({a, b}); });
  add({F::Intersection, F::Negation}, {place, place}, [](Terms& t, Term a, Term b) { return t.difference(a, b); });
  add({F::Tuples}, {}, [](Terms& t, Term, Term) { return t.tuple({}); });
  add({F::OpenTuples}, {}, [](Terms& t, Term, Term) { return t.tuple({}, Tail::open()); });
  add({F::Tuples}, {inner_type}, [](Terms& t, Term a, Term) { return t.tuple({a}); });
  add({F::OpenTuples}, {inner_type}, [](Terms& t, Term a, Term) { return t.tuple({a}, Tail::open()); });
  add({F::TupleRests}, {inner_type}, [](Terms& t, Term a, Term) { return t.tuple({}, Tail::with_rest(a)); });
  add({F::Tuples}, {inner_type, inner_type}, [](Terms& t, Term a, Term b) { return t.tuple({a, b}); });
  add({F::Lists}, {}, [](Terms& t, Term, Term) { return t.make(EmptyList{}); });
  add({F::Lists}, {inner_type}, [](Terms& t, Term a, Term) { return t.make(List{a}); });
  add({F::Lists}, {inner_type}, [](Terms& t, Term a, Term) { return t.make(NonemptyList{a, t.make(EmptyList{})}); });
  add({F::ImproperLists}, {inner_type}, [](Terms& t, Term a, Term) { return t.make(NonemptyList{a, t.integers()}); });
  add({F::AnyListEnds}, {inner_type}, [](Terms& t, Term a, Term) { return t.make(NonemptyList{a, t.any()}); });
  add({F::Cons}, {inner_type, inner_type}, [](Terms& t, Term a, Term b) { return t.cons(a, b); });
  add({F::Arities}, {inner_type}, [](Terms& t, Term a, Term) { return t.arrow_of({}, a); });
  add({F::Arities}, {inner_type, inner_type},
      [](Terms& t, Term a, Term b) { return t.arrow_of({a, t.integers()}, b); });
  add({F::Records, F::KeyDomains}, {inner_type},
      [](Terms& t, Term a, Term) { return t.record({}, Tail::closed(), {{KeyDomain::Atom, a}}); });
  add({F::OpenRecords, F::KeyDomains}, {inner_type},
      [](Terms& t, Term a, Term) { return t.record({}, Tail::open(), {{KeyDomain::Int, a}}); });
  add({F::RecordRests}, {inner_type}, [](Terms& t, Term a, Term) { return t.record({}, Tail::with_rest(a)); });
  add({F::Dynamic}, {}, [](Terms& t, Term, Term) { return t.dynamic(); });
  if (in_field) {
    add({F::OptionalFields}, {}, [](Terms& t, Term, Term) { return t.absent(); });
    add({F::OptionalFields}, {same}, [](Terms& t, Term a, Term) { return t.optional(a); });
    add({F::FieldVariables}, {}, [](Terms& t, Term, Term) { return t.variable(Sort::Field, "f"); });
  }
  if (place.use == Use::Unbound && features.has(F::Recursion)) {
    all.push_back({{Place{.use = Use::Must}}, nullptr, Production::Role::Binder});
  }
  if (place.use >= Use::May && place.guarded) all.push_back({{}, nullptr, Production::Role::BoundVariable});
  return all;
}

// So that the square of the number of types fits in 64 bits.
constexpr std::uint64_t kMostTypes = (std::uint64_t{1} << 32) - 1;

using Ask = Query::Form (*)(Term left, Term right);

// The relations between two types that the scope has. If it has no relation at all, that is `<=`.
std::vector<Ask> relations_in(const QueryKinds& kinds) {
  std::vector<Ask> all;
  const auto add = [&](QueryKind kind, Ask ask) {
    if (kinds.has(kind)) all.push_back(ask);
  };
  using Form = Query::Form;
  const Ask subtype = [](Term s, Term t) -> Form { return Relation{s, Comparison::Subtype, t}; };
  add(QueryKind::Relation, subtype);
  add(QueryKind::Equivalent, [](Term s, Term t) -> Form { return Relation{s, Comparison::Equivalent, t}; });
  add(QueryKind::Disjoint, [](Term s, Term t) -> Form { return NamedRelation{RelationName::Disjoint, s, t}; });
  add(QueryKind::Assignable, [](Term s, Term t) -> Form { return NamedRelation{RelationName::Assignable, s, t}; });
  add(QueryKind::Compatible, [](Term s, Term t) -> Form { return NamedRelation{RelationName::Compatible, s, t}; });
  return all.empty() && !kinds.has(QueryKind::Empty) ? std::vector{subtype} : all;
}

}  // namespace small_grammar

using small_grammar::kMostTypes;
using small_grammar::kPlaces;
using small_grammar::kTop;
using small_grammar::Place;
using small_grammar::Production;

struct ExhaustiveCases::State {
  // Calls `visit` on each production and each way to share `size - 1` nodes among its operands, with the size of the
  // first operand and the number of terms of that shape, until it returns true.
  template <typename Visit>
  void each_shape(Place place, std::size_t size, const Visit& visit) const {
    for (const Production& production : grammar.at(place.index())) {
      const std::vector<Place>& below = production.operands;
      if (below.empty() && size == 1 && visit(production, 0, 1)) return;
      if (below.size() == 1 && visit(production, size - 1, counts[size - 1].at(below[0].index()))) return;
      for (std::size_t first = 1; below.size() == 2 && first + 1 < size; ++first) {
        if (visit(production, first,
                  counts[first].at(below[0].index()) * counts[size - 1 - first].at(below[1].index())))
          return;
      }
    }
  }

  Term build(Terms& terms, Place place, std::size_t size, std::uint64_t index, Term bound) const {
    Term built = nullptr;
    each_shape(place, size, [&](const Production& production, std::size_t first_size, std::uint64_t count) {
      if (index >= count) {
        index -= count;
        return false;
      }
      const std::vector<Place>& below = production.operands;
      if (production.role == Production::Role::Binder) bound = terms.declare_recursion();
      const std::uint64_t firsts = below.empty() ? 1 : counts[first_size].at(below[0].index());
      const Term first = below.empty() ? nullptr : build(terms, below[0], first_size, index % firsts, bound);
      const Term second =
          below.size() < 2 ? nullptr : build(terms, below[1], size - 1 - first_size, index / firsts, bound);
      if (production.role == Production::Role::Binder) Terms::define_recursion(bound, first);
      built = production.role == Production::Role::Node ? production.build(terms, first, second) : bound;
      return true;
    });
    return built;
  }

  Term type_at(Terms& terms, std::uint64_t index) const {
    std::size_t size = 1;
    while (index >= counts[size][kTop.index()]) index -= counts[size++][kTop.index()];
    return build(terms, kTop, size, index, nullptr);
  }

  // How many cases use only the first `known` types.
  std::uint64_t cases_among(std::uint64_t known) const { return known * known * relations.size() + known * singles; }

  std::array<std::vector<Production>, kPlaces> grammar;
  // By size, then by place.
  std::vector<std::array<std::uint64_t, kPlaces>> counts = {{}};
  std::uint64_t types = 0;
  std::vector<small_grammar::Ask> relations;
  // The queries of one type: `empty`, or none.
  std::uint64_t singles = 0;
};

ExhaustiveCases::ExhaustiveCases(std::size_t size, const Scope& scope) : state_(std::make_unique<State>()) {
  state_->relations = small_grammar::relations_in(scope.queries);
  state_->singles = scope.queries.has(QueryKind::Empty) ? 1 : 0;
  const std::uint64_t most_pairs =
      std::numeric_limits<std::uint64_t>::max() / (state_->relations.size() + state_->singles);
  for (std::size_t place = 0; place < kPlaces; ++place) {
    state_->grammar.at(place) = small_grammar::productions_at(Place::at(place), scope.features);
  }
  for (std::size_t nodes = 1; nodes <= size; ++nodes) {
    std::array<std::uint64_t, kPlaces> counts = {};
    for (std::size_t place = 0; place < kPlaces; ++place) {
      state_->each_shape(Place::at(place), nodes, [&](const Production&, std::size_t, std::uint64_t count) {
        counts.at(place) += count;
        return false;
      });
    }
    state_->counts.push_back(counts);
    state_->types += counts[kTop.index()];
    if (state_->types > kMostTypes || state_->types * state_->types > most_pairs) {
      throw std::invalid_argument("there are too many types of " + std::to_string(size) +
                                  " nodes; the greatest size is " + std::to_string(nodes - 1));
    }
  }
}

ExhaustiveCases::~ExhaustiveCases() = default;

std::uint64_t ExhaustiveCases::count() const { return state_->cases_among(state_->types); }

// The cases among the first n types come first. The next type is asked alone, and then in each pair and each relation.
Case ExhaustiveCases::at(std::uint64_t index) const {
  if (index >= count()) throw std::out_of_range("there is no exhaustive case " + std::to_string(index));
  const auto is_past = [&](std::uint64_t type) { return state_->cases_among(type + 1) <= index; };
  const std::uint64_t newest =
      *std::ranges::partition_point(std::views::iota(std::uint64_t{0}, state_->types), is_past);
  index -= state_->cases_among(newest);
  auto terms = std::make_shared<Terms>();
  if (index < state_->singles) {
    return {.query = {Emptiness{state_->type_at(*terms, newest)}, terms}, .origin = "exhaustive", .easy = true};
  }
  index -= state_->singles;
  const small_grammar::Ask ask = state_->relations[index % state_->relations.size()];
  const std::uint64_t offset = index / state_->relations.size();
  const Term left = state_->type_at(*terms, offset < newest ? newest : offset - newest);
  const Term right = state_->type_at(*terms, offset < newest ? offset : newest);
  return {.query = {ask(left, right), terms}, .origin = "exhaustive", .easy = true};
}

}  // namespace roworacle::fuzz
