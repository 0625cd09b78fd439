// The laws that constructors share, and those of records, rows, arrows, intervals and recursive types.
#include <array>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/laws/laws.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// The constructor on each member of its operand at `position`.
std::vector<Term> spread(Workbench& bench, Term term, std::size_t position) {
  std::vector<Term> copies;
  for (const Term member : operands(operands(term)[position])) {
    copies.push_back(with_operand(bench.terms, term, position, member));
  }
  return copies;
}

// The constructor on what its operand at `position` has in common with a random term, and on the remainder.
std::pair<Term, Term> split_operand(Workbench& bench, Term term, std::size_t position, const Kind& kind) {
  const Term operand = operands(term)[position];
  const Term guard = draw_term(bench, operand_kind(term, position, kind), 1);
  return {with_operand(bench.terms, term, position, bench.both(operand, guard)),
          with_operand(bench.terms, term, position, bench.minus(operand, guard))};
}

// Lists a label with what `[atom]` or the tail gave it, and perhaps splits on whether it is there.
Term pad_label(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Row& row = *row_of(term);
  const Label* label = bench.has(Feature::OptionalFields) ? draw_new_label(bench, row) : nullptr;
  if (label == nullptr) return nullptr;
  Terms& terms = bench.terms;
  const auto with = [&](Term field) {
    Row padded = row;
    padded.fields.push_back({*label, field});
    return with_row(terms, term, std::move(padded));
  };
  const Term type = unlisted_type(terms, row, KeyDomain::Atom);
  if (type->is<None>()) return with(bench.chance(30) ? terms.optional(draw_empty(bench, kType)) : terms.absent());
  return bench.chance(40) ? bench.either(with(type), with(terms.absent())) : with(terms.optional(type));
}

// {a: f, b: g, tail} = {a: f, ..} & {a: any?, b: g, tail}
Term detach_field(Workbench& bench, Term term, const Kind& /*kind*/) {
  Row rest = *row_of(term);
  if (rest.fields.empty() || !bench.has(Feature::OpenRecords) || !bench.has(Feature::Intersection)) return nullptr;
  const auto field = rest.fields.begin() + static_cast<std::ptrdiff_t>(bench.below(rest.fields.size()));
  const Term detached = with_row(bench.terms, term, Row{rest.lacked, {*field}, Tail::open()});
  if (rest.tail == Tail::open() && rest.find(KeyDomain::Atom) == nullptr) {
    rest.fields.erase(field);
  } else {
    field->type = field->type->sort == Sort::Type && bench.chance(40) ? bench.terms.any() : bench.top(kField);
    if (field->type == nullptr) return nullptr;
  }
  const Term remainder = with_row(bench.terms, term, std::move(rest));
  return bench.chance(50) ? bench.both(detached, remainder) : bench.both(remainder, detached);
}

// {a: f, tail} = {a: f | g, tail} \ {a: g \ f, ..}
Term widen_and_remove(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Row& row = *row_of(term);
  if (row.fields.empty() || !bench.has_difference() || !bench.has(Feature::OpenRecords)) return nullptr;
  const std::size_t position = bench.below(row.fields.size());
  const auto& [label, field] = row.fields[position];
  const Term extra = draw_field(bench, 1);
  return bench.minus(with_operand(bench.terms, term, position, bench.either(field, extra)),
                     with_row(bench.terms, term, Row{row.lacked, {{label, bench.minus(extra, field)}}, Tail::open()}));
}

std::size_t arity_of(Term arrow) { return operands(arrow).size() - 1; }

// s | t -> u = (s -> u) & (t -> u) in any parameter, and s -> t & u = (s -> t) & (s -> u)
Term split_arrow(Workbench& bench, Term term, const Kind& kind) {
  if (!bench.has(Feature::Intersection)) return nullptr;
  for (std::size_t i = 0; i < arity_of(term); ++i) {
    if (operands(term)[i]->is<Union>()) return bench.terms.intersection_of(spread(bench, term, i));
  }
  return lift_meet(bench, term, kind);
}

Term split_domain(Workbench& bench, Term term, const Kind& kind) {
  if (!bench.has_difference() || arity_of(term) == 0) return nullptr;
  const std::size_t position = term->is<Arrow>() ? 0 : bench.below(arity_of(term));
  const auto [inside, outside] = split_operand(bench, term, position, kind);
  return bench.both(inside, outside);
}

// An arrow with an empty parameter holds every function of its arity.
Term add_vacuous_overload(Workbench& bench, Term term, const Kind& /*kind*/) {
  if (!bench.has(Feature::Intersection) || arity_of(term) == 0 || !bench.chance(40)) return nullptr;
  Operands vacuous = operands(term);
  const std::size_t position = term->is<Arrow>() ? 0 : bench.below(arity_of(term));
  vacuous[position] = draw_empty(bench, kType);
  vacuous.back() = draw_type(bench, 1);
  return bench.both(term, with_operands(bench.terms, term, vacuous));
}

Term split_interval(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [low, high] = *term->as<Interval>();
  std::int64_t cut = draw_integer(bench);
  if (low && cut < *low) cut = *low;
  if (high && cut >= *high) cut = *high - 1;
  const std::int64_t next = bench.chance(20) ? cut : cut + 1;
  return bench.either(interval(bench, low, cut), interval(bench, next, high));
}

Term interval_from_half_lines(Workbench& bench, Term term, const Kind& /*kind*/) {
  const auto [low, high] = *term->as<Interval>();
  if (!high) return low ? bench.minus(bench.terms.integers(), interval(bench, std::nullopt, *low - 1)) : nullptr;
  const Term from_low = interval(bench, low, std::nullopt);
  return bench.chance(50) ? bench.minus(from_low, interval(bench, *high + 1, std::nullopt))
                          : bench.both(from_low, interval(bench, std::nullopt, high));
}

Term excluded_middle(Workbench& bench, Term /*term*/, const Kind& /*kind*/) {
  const Term part = draw_type(bench, 2);
  return bench.either(part, bench.negation(part, kType));
}

Term hide_emptiness(Workbench& bench, Term /*term*/, const Kind& kind) { return draw_empty(bench, kind); }

Term unfold(Workbench& /*bench*/, Term term, const Kind& /*kind*/) { return term->as<Recursion>()->body; }

// X = F(X) is also Y = F(F(Y)).
Term double_period(Workbench& bench, Term term, const Kind& /*kind*/) {
  if (printed_size(term) > 14) return nullptr;
  const Term body = term->as<Recursion>()->body;
  const Term doubled = bench.terms.declare_recursion();
  const Term inner = bench.terms.declare_recursion();
  const Term outer_turn = replace_everywhere(bench.terms, body, term, inner);
  const Term inner_turn = replace_everywhere(bench.terms, body, term, doubled);
  Terms::define_recursion(doubled, outer_turn);
  Terms::define_recursion(inner, inner_turn);
  return doubled;
}

// Ties the knot at another node of the cycle: mu X. F(G(X)) is F(mu Y. G(F(Y))).
Term roll(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Term body = term->as<Recursion>()->body;
  const Term inner = bench.pick(subterms({&body, 1}));
  if (inner->sort != Sort::Type || inner->is<Recursion>() || operands(inner).empty()) return nullptr;
  const Term knot = bench.terms.declare_recursion();
  Terms::define_recursion(knot, inner);
  return replace_everywhere(bench.terms, body, inner, knot);
}

constexpr auto kProduct =
    std::to_array<Rule>({lift_factor, lift_factor, split_factor, pad_label, detach_field, widen_and_remove});
constexpr auto kProductWithKeys =
    std::to_array<Rule>({lift_factor, apply_law_of_keys, split_factor, pad_label, pad_label, detach_field,
                         apply_law_of_keys, widen_and_remove, apply_law_of_keys});
constexpr auto kArrow = std::to_array<Rule>({split_arrow, split_arrow, split_domain, add_vacuous_overload});
constexpr auto kInterval = std::to_array<Rule>({split_interval, split_interval, interval_from_half_lines});
constexpr auto kRecursion = std::to_array<Rule>({unfold, double_period, roll});
constexpr auto kAny = std::to_array<Rule>({excluded_middle});
constexpr auto kNone = std::to_array<Rule>({hide_emptiness});

}  // namespace

Term lift_factor(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Operands below = operands(term);
  const std::size_t count = factor_count(term);
  const std::size_t first = count == 0 ? 0 : bench.below(count);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t position = (first + i) % count;
    const Term factor = below[position];
    if (factor->is<Union>() || factor->is<Intersection>() || factor->is<Difference>()) {
      return with_operands(bench.terms, factor, spread(bench, term, position));
    }
  }
  return nullptr;
}

Term split_factor(Workbench& bench, Term term, const Kind& kind) {
  if (factor_count(term) == 0 || !bench.has_difference()) return nullptr;
  const std::size_t position = bench.below(factor_count(term));
  const auto [inside, outside] = split_operand(bench, term, position, kind);
  return bench.either(inside, outside);
}

Term lift_meet(Workbench& bench, Term term, const Kind& /*kind*/) {
  const Operands below = operands(term);
  const Roles places = roles(term);
  for (std::size_t i = 0; i < below.size(); ++i) {
    if (below[i]->is<Intersection>() && !places[i].contravariant)
      return bench.terms.intersection_of(spread(bench, term, i));
  }
  return nullptr;
}

std::span<const Rule> laws_of_constructor(const Workbench& bench, Term term) {
  if (row_of(term) != nullptr && bench.has_keys()) return kProductWithKeys;
  if (row_of(term) != nullptr) return kProduct;
  if (term->is<Arrow>() || term->is<NaryArrow>()) return kArrow;
  if (term->is<Interval>()) return kInterval;
  if (term->is<Recursion>()) return kRecursion;
  if (term->is<Any>()) return kAny;
  if (term->is<None>()) return kNone;
  return laws_of_sequence(term);
}

}  // namespace roworacle::fuzz
