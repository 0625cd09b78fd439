// The laws of a Boolean algebra, and those that carry a connective into constructors.
#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/laws/laws.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// A term that is likely to overlap with this one.
Term draw_neighbour(Workbench& bench, Term term, const Kind& kind) {
  if (printed_size(term) <= 8 && bench.chance(60)) return draw_slip(bench, term, kind);
  return draw_term(bench, kind, bench.between(1, 3));
}

Term in_any_order(Workbench& bench, Term term) {
  if (term == nullptr || !bench.chance(50)) return term;
  Operands members = operands(term);
  std::ranges::reverse(members);
  return with_operands(bench.terms, term, members);
}

Term add_subsumed_member(Workbench& bench, Term term, const Kind& kind) {
  return in_any_order(bench, bench.either(term, draw_subtype(bench, term, kind)));
}

Term meet_supertype(Workbench& bench, Term term, const Kind& kind) {
  if (!bench.has(Feature::Intersection)) return nullptr;
  return in_any_order(bench, bench.both(term, draw_supertype(bench, term, kind)));
}

Term add_empty_member(Workbench& bench, Term term, const Kind& kind) {
  const Term empty = draw_empty(bench, kind);
  return bench.chance(30) ? bench.minus(term, empty) : in_any_order(bench, bench.either(term, empty));
}

// t = (t & u) | (t \ u)
Term split_by_guard(Workbench& bench, Term term, const Kind& kind) {
  if (!bench.has_difference()) return nullptr;
  const Term guard = draw_neighbour(bench, term, kind);
  return in_any_order(bench, bench.either(bench.both(term, guard), bench.minus(term, guard)));
}

// t = (t | u) \ (u \ t)
Term add_and_remove(Workbench& bench, Term term, const Kind& kind) {
  if (!bench.has_difference()) return nullptr;
  const Term other = draw_neighbour(bench, term, kind);
  return bench.minus(in_any_order(bench, bench.either(term, other)), bench.minus(other, term));
}

Term negate_twice(Workbench& bench, Term term, const Kind& kind) {
  const Kind& least = term->sort == Sort::Type ? kType : kind;
  return bench.negation(bench.negation(term, least), least);
}

// A union or an intersection, as the first of its members and the others.
std::pair<Term, Term> first_and_rest(Workbench& bench, Term term) {
  const Operands members = operands(term);
  const std::span<const Term> rest = std::span(members).subspan(1);
  return {members[0], rest.size() == 1 ? rest[0] : with_operands(bench.terms, term, rest)};
}

// A difference, as what it keeps until its last step and what that step removes.
std::pair<Term, Term> kept_and_removed(Workbench& bench, Term term) {
  const Operands all = operands(term);
  const std::span<const Term> kept = std::span(all).first(all.size() - 1);
  return {kept.size() == 1 ? kept[0] : with_operands(bench.terms, term, kept), all.back()};
}

Term shuffle(Workbench& bench, Term term, const Kind& /*kind*/) {
  Operands all = operands(term);
  std::span<Term> free = std::span(all).subspan(term->is<Difference>() ? 1 : 0);
  bench.shuffle(free);
  return is_optional(term) ? nullptr : with_operands(bench.terms, term, all);
}

Term regroup(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [first, rest] = first_and_rest(bench, term);
  return with_operands(bench.terms, term, std::array{rest, first});
}

Term de_morgan(Workbench& bench, Term term, const Kind& kind) {
  const Kind& least = term->sort == Sort::Type ? kType : kind;
  if (least.sort == Sort::Field && !bench.chance(25)) return nullptr;
  const auto [first, rest] = first_and_rest(bench, term);
  const Term left = bench.negation(first, least);
  const Term right = bench.negation(rest, least);
  return bench.negation(term->is<Union>() ? bench.both(left, right) : bench.either(left, right), least);
}

// s | t = s | (t \ s)
Term make_disjoint(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [first, rest] = first_and_rest(bench, term);
  return is_optional(term) ? nullptr : bench.either(first, bench.minus(rest, first));
}

// s & t = s \ (s \ t)
Term meet_as_difference(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [first, rest] = first_and_rest(bench, term);
  return bench.minus(first, bench.minus(first, rest));
}

// Over a union among the members of an intersection, or at the head of a difference; and a union over an intersection.
Term distribute(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Operands all = operands(term);
  const std::size_t candidates = term->is<Difference>() ? 1 : all.size();
  for (std::size_t i = 0; i < candidates; ++i) {
    if (term->is<Union>() ? !all[i]->is<Intersection>() : !all[i]->is<Union>()) continue;
    Operands parts = operands(all[i]);
    for (Term& part : parts) part = with_operand(bench.terms, term, i, part);
    return with_operands(bench.terms, all[i], parts);
  }
  return nullptr;
}

Term difference_as_meet(Workbench& bench, Term term, const Kind& kind) {
  const auto [kept, removed] = kept_and_removed(bench, term);
  return in_any_order(bench, bench.both(kept, bench.negation(removed, term->sort == Sort::Type ? kType : kind)));
}

// s \ t \ u = s \ (t | u), and s \ t = s \ (s & t)
Term regroup_removed(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto& [kept, removed] = *term->as<Difference>();
  return bench.minus(kept, removed.size() > 1 ? bench.terms.union_of(removed) : bench.both(kept, removed[0]));
}

Term push_complement(Workbench& bench, Term term, const Kind& kind) {
  const Kind inner = operand_kind(term, 0, kind);
  const Term operand = term->as<Complement>()->operand;
  if (operand->is<Complement>()) return operand->as<Complement>()->operand;
  if (!operand->is<Union>() && !operand->is<Intersection>()) return bench.minus(bench.top(inner), operand);
  const auto [first, rest] = first_and_rest(bench, operand);
  const Term left = bench.negation(first, inner);
  const Term right = bench.negation(rest, inner);
  return operand->is<Union>() ? bench.both(left, right) : bench.either(left, right);
}

// The row with the labels of the other too. Null when its tail or the features do not allow the padding.
Term padded_like(Workbench& bench, Term term, const Row& other) {
  const Row& own = *row_of(term);
  Row row = own;
  for (const Field& field : other.fields) {
    if (own.find(field.label) != nullptr) continue;
    if (own.tail.form == Tail::Form::Variable || !bench.has(Feature::OptionalFields)) return nullptr;
    row.fields.push_back({field.label, unlisted_field(bench.terms, own)});
  }
  return with_row(bench.terms, term, std::move(row));
}

bool tail_within(const Tail& inner, const Tail& outer) {
  return inner == outer || outer == Tail::open() || (inner == Tail::closed() && outer.form == Tail::Form::Rest);
}

// Two products on the same factors, such that an element of the first is in the second if its factors are. The first
// is equivalent to `inner`, and within it the second is equivalent to `outer`. They are null when there are none.
std::pair<Term, Term> aligned(Workbench& bench, Term inner, Term outer) {
  if (inner->is<Cons>() && outer->is<Cons>()) return {inner, outer};
  if (inner->is<Tuple>() && outer->is<Tuple>()) {
    const Tuple& longer = *inner->as<Tuple>();
    Tuple padded = *outer->as<Tuple>();
    if (longer.components.size() < padded.components.size() || !tail_within(longer.tail, padded.tail)) return {};
    padded.components.resize(longer.components.size(), unlisted_type(bench.terms, padded.tail));
    return {inner, bench.terms.make(std::move(padded))};
  }
  const Row* first = row_of(inner);
  const Row* second = row_of(outer);
  if (first == nullptr || second == nullptr || !tail_within(first->tail, second->tail)) return {};
  if (first->domains != second->domains && (second->tail != Tail::open() || !second->domains.empty())) return {};
  const std::pair padded{padded_like(bench, inner, *second), padded_like(bench, outer, *first)};
  return padded.first != nullptr && padded.second != nullptr ? padded : std::pair<Term, Term>{};
}

// The constructor of `left` on the intersections of the first `count` operands.
Term meet_operands(Workbench& bench, Term left, Term right, std::size_t count) {
  Operands met = operands(left);
  const Operands others = operands(right);
  for (std::size_t i = 0; i < count; ++i) met[i] = bench.both(met[i], others[i]);
  return with_operands(bench.terms, left, met);
}

Term meet_factorwise(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [first, rest] = first_and_rest(bench, term);
  auto products = aligned(bench, first, rest);
  if (products.first == nullptr) products = aligned(bench, rest, first);
  if (products.first != nullptr)
    return meet_operands(bench, products.first, products.second, factor_count(products.first));
  // Lists, rests and domains meet operand by operand too, where the two terms differ in nothing else.
  const Operands below = operands(rest);
  if (!is_constructor(first) || std::ranges::any_of(roles(first), &Role::contravariant)) return nullptr;
  const bool alike = operands(first).size() == below.size() && with_operands(bench.terms, first, below) == rest;
  return alike ? meet_operands(bench, first, rest, below.size()) : nullptr;
}

// A product escapes another, which allows all that it has beyond its factors, at one factor or more.
Term subtract_factorwise(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [kept, removed] = kept_and_removed(bench, term);
  const auto [inner, outer] = aligned(bench, kept, removed);
  if (inner == nullptr || factor_count(inner) == 0) return nullptr;
  std::vector<Term> escapes(factor_count(inner));
  for (std::size_t i = 0; i < escapes.size(); ++i) {
    escapes[i] = with_operand(bench.terms, inner, i, bench.minus(operands(inner)[i], operands(outer)[i]));
  }
  return bench.terms.union_of(std::move(escapes));
}

// A rule that is listed twice is drawn twice as often.
constexpr auto kAnyTerm = std::to_array<Rule>(
    {add_subsumed_member, meet_supertype, split_by_guard, add_and_remove, negate_twice, add_empty_member});
constexpr auto kUnion = std::to_array<Rule>({regroup, distribute, de_morgan, make_disjoint, shuffle});
constexpr auto kIntersection = std::to_array<Rule>(
    {regroup, meet_factorwise, meet_factorwise, distribute, de_morgan, meet_as_difference, shuffle});
constexpr auto kDifference = std::to_array<Rule>(
    {subtract_factorwise, subtract_factorwise, distribute, difference_as_meet, shuffle, regroup_removed});
constexpr auto kComplement = std::to_array<Rule>({push_complement});

}  // namespace

std::span<const Rule> laws_of_any_term() { return kAnyTerm; }

std::span<const Rule> laws_of_connective(Term term) {
  if (term->is<Union>()) return kUnion;
  if (term->is<Intersection>()) return kIntersection;
  if (term->is<Difference>()) return kDifference;
  if (term->is<Complement>()) return kComplement;
  return {};
}

}  // namespace roworacle::fuzz
