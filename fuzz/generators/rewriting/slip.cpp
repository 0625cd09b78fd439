#include "fuzz/generators/rewriting/slip.h"

#include <array>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/edit.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/reshape.h"
#include "reference/syntax/formation.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// The term without one of the members that it joins, meets or removes.
Term drop_member(Workbench& bench, Term term) {
  Operands members = operands(term);
  members.erase(members.begin() + bench.between(term->is<Difference>() ? 1 : 0, members.size() - 1));
  return members.size() == 1 ? members[0] : with_operands(bench.terms, term, members);
}

Term with_tail(Workbench& bench, Term term, Tail tail) {
  if (!bench.has(feature_of(tail.form))) return nullptr;
  Row row = *row_of(term);
  row.tail = std::move(tail);
  return with_row(bench.terms, term, std::move(row));
}

// A tail variable whose kind the row has already, if there is one.
Term with_tail_variable(Workbench& bench, Term term) {
  if (!bench.has(Feature::RowVariables) || !row_of(term)->domains.empty()) return nullptr;
  const RowVariable& variable = bench.pick(bench.vocabulary.row_variables);
  return variable.lacked == row_of(term)->labels() ? with_tail(bench, term, Tail::of(variable.name)) : nullptr;
}

Term add_field(Workbench& bench, Term term, Term field) {
  const Label* label = draw_new_label(bench, *row_of(term));
  if (label == nullptr) return nullptr;
  Row row = *row_of(term);
  row.fields.push_back({*label, field});
  return with_row(bench.terms, term, std::move(row));
}

Term drop_field(Workbench& bench, Term term) {
  Row row = *row_of(term);
  if (row.fields.empty() || row.tail.form == Tail::Form::Variable) return nullptr;
  row.fields.erase(row.fields.begin() + static_cast<std::ptrdiff_t>(bench.below(row.fields.size())));
  return with_row(bench.terms, term, std::move(row));
}

// Moves one end by one: outwards when `growth` is 1, and inwards when it is -1.
Term move_end(Workbench& bench, const Interval& old, std::int64_t growth) {
  if (bench.chance(50)) return interval(bench, old.low ? std::optional(*old.low - growth) : old.low, old.high);
  return interval(bench, old.low, old.high ? std::optional(*old.high + growth) : old.high);
}

Term widen_form(Workbench& bench, Term term) {
  Terms& terms = bench.terms;
  if (term->is<Intersection>() || term->is<Difference>()) return drop_member(bench, term);
  if (term->is<Atom>()) return terms.make(Basic::Atom);
  if (term->is<String>()) return terms.make(Basic::String);
  if (const auto* old = term->as<Interval>()) return bench.chance(70) ? move_end(bench, *old, 1) : terms.integers();
  if (const Term reshaped = draw_wider_shape(bench, term)) return reshaped;
  const Row* row = row_of(term);
  if (row == nullptr) return nullptr;
  // Which way a label moves such a row depends on what `[atom]` or the rest gave it.
  if (row->types_its_keys()) return with_tail(bench, term, Tail::open());
  if (row->tail == Tail::open()) return drop_field(bench, term);
  if (!bench.has(Feature::OptionalFields) || !bench.chance(35)) return with_tail(bench, term, Tail::open());
  return add_field(bench, term, terms.optional(draw_type(bench, 1)));
}

Term narrow_form(Workbench& bench, Term term) {
  Terms& terms = bench.terms;
  if (term->is<Union>()) return drop_member(bench, term);
  if (term->is<Any>()) return draw_type(bench, bench.between(1, 2));
  if (const auto* basic = term->as<Basic>()) {
    if (*basic == Basic::Atom && bench.has(Feature::AtomLiterals))
      return terms.atom(bench.pick(bench.vocabulary.atoms));
    if (*basic != Basic::String || !bench.has(Feature::StringLiterals)) return nullptr;
    return terms.make(String{bench.pick(bench.vocabulary.strings)});
  }
  if (const auto* old = term->as<Interval>())
    return *old == Interval{} ? draw_interval(bench) : move_end(bench, *old, -1);
  if (const Term reshaped = draw_narrower_shape(bench, term)) return reshaped;
  if (row_of(term) == nullptr || row_of(term)->tail != Tail::open()) return nullptr;
  if (row_of(term)->types_its_keys()) return with_tail(bench, term, Tail::closed());
  if (const Term polymorphic = with_tail_variable(bench, term)) return polymorphic;
  return bench.chance(50) ? with_tail(bench, term, Tail::closed()) : add_field(bench, term, draw_field(bench, 1));
}

Term widen(Workbench& bench, Term term, const Kind& kind) {
  if (kind.sort == Sort::Field && term->sort == Sort::Type && bench.has(Feature::OptionalFields) && bench.chance(35)) {
    return bench.terms.optional(term);
  }
  const Term wider = bench.chance(85) ? widen_form(bench, term) : nullptr;
  return wider != nullptr && wider != term ? wider : bench.either(term, draw_term(bench, kind, 1));
}

// Null when the features leave no way but `none`.
Term narrow(Workbench& bench, Term term, const Kind& kind) {
  const Term narrower = bench.chance(90) ? narrow_form(bench, term) : nullptr;
  if (narrower != nullptr && narrower != term) return narrower;
  if (!bench.has(Feature::Intersection) || !bench.chance(40)) return nullptr;
  const Term other = draw_term(bench, kind, term->is<Record>() ? 3 : 1);
  return bench.has_difference() && bench.chance(60) ? bench.minus(term, other) : bench.both(term, other);
}

// Moves one place up or down, whichever moves the whole in the direction asked for. Null when no place would move.
Term shift(Workbench& bench, Term term, const Kind& kind, bool upwards, int steps_left) {
  const Operands below = operands(term);
  if (!below.empty() && steps_left > 0 && bench.chance(65)) {
    const std::size_t position = bench.below(below.size());
    const Term shifted = shift(bench, below[position], operand_kind(term, position, kind),
                               upwards != roles(term)[position].contravariant, steps_left - 1);
    if (shifted != nullptr && term->is<Recursion>()) return shifted;
    const Term whole = shifted != nullptr ? bench.checked(with_operand(bench.terms, term, position, shifted)) : nullptr;
    if (whole != nullptr) return whole;
  }
  return upwards ? widen(bench, term, kind) : narrow(bench, term, kind);
}

Term shift_root(Workbench& bench, Term term, const Kind& kind, bool upwards) {
  if (kind.sort == Sort::Row && term->sort != Sort::Row) return term;
  const Term shifted = shift(bench, term, kind, upwards, 8);
  return shifted != nullptr ? shifted : term;
}

Term change_leaf(Workbench& bench, Term term, const Kind& kind) {
  return operands(term).empty() && !is_constructor(term) ? draw_term(bench, kind, 1) : nullptr;
}

Term change_shape(Workbench& bench, Term term, const Kind& /*kind*/) {
  if (const Term reshaped = draw_other_shape(bench, term)) return reshaped;
  if (row_of(term) == nullptr) return nullptr;
  switch (bench.weighted({3, 2, 2, 2})) {
    case 0: return with_tail(bench, term, row_of(term)->tail == Tail::closed() ? Tail::open() : Tail::closed());
    case 1: return drop_field(bench, term);
    case 2: return add_field(bench, term, draw_field(bench, 1));
    default: return with_tail_variable(bench, term);
  }
}

Term swap_operands(Workbench& bench, Term term, const Kind& kind) {
  Operands below = operands(term);
  if (below.size() < 2 || term->is<Union>() || term->is<Intersection>()) return nullptr;
  if (is_constructor(term) && !fits(below.front(), operand_kind(term, below.size() - 1, kind))) return nullptr;
  std::swap(below.front(), below.back());
  return with_operands(bench.terms, term, below);
}

Term change_connective(Workbench& bench, Term term, const Kind& /*kind*/) {
  if (term->is<Complement>()) return term->as<Complement>()->operand;
  if (is_optional(term) || (!term->is<Union>() && !term->is<Intersection>() && !term->is<Difference>())) return nullptr;
  const Operands below = operands(term);
  return draw_combination(bench, {below.begin(), below.end()});
}

constexpr auto kSlips = std::to_array<Rule>(
    {change_leaf, change_shape, swap_operands, change_connective, change_shape, narrow, change_leaf, widen});

Term slip_here(Workbench& bench, Term term, const Kind& kind) { return apply_one(bench, kSlips, term, kind); }

}  // namespace

Term draw_slip(Workbench& bench, Term term, const Kind& kind) {
  const Term slipped = edit_somewhere(bench, slip_here, term, kind, 72);
  return slipped != nullptr ? slipped : term;
}

Term draw_subtype(Workbench& bench, Term term, const Kind& kind) { return shift_root(bench, term, kind, false); }

Term draw_supertype(Workbench& bench, Term term, const Kind& kind) { return shift_root(bench, term, kind, true); }

}  // namespace roworacle::fuzz
