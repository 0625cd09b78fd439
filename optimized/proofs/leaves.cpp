#include "optimized/proofs/leaves.h"

#include <algorithm>
#include <iterator>
#include <limits>

#include "reference/syntax/match.h"

namespace roworacle::optimized::proofs {
namespace {

// The kinds of element that a leaf can hold. A variable and `any` hold every kind.
enum class Family : std::uint8_t { Every, Integers, Floats, Strings, Atoms, EmptyList, Arrows, Records, Tuples, Cells };

Family family_of(Term leaf) {
  return match(
      leaf->form, [](const Interval&) { return Family::Integers; }, [](const Atom&) { return Family::Atoms; },
      [](const String&) { return Family::Strings; }, [](const EmptyList&) { return Family::EmptyList; },
      [](const Basic& basic) {
        return basic == Basic::Atom ? Family::Atoms : basic == Basic::String ? Family::Strings : Family::Floats;
      },
      [&](const auto&) {
        if (leaf->is<Arrow>() || leaf->is<NaryArrow>()) return Family::Arrows;
        if (row_of(leaf) != nullptr) return Family::Records;
        return leaf->is<Tuple>() ? Family::Tuples : leaf->is<Cons>() ? Family::Cells : Family::Every;
      });
}

bool is_singleton(Term leaf) { return leaf->is<Atom>() || leaf->is<String>(); }

bool plainly_disjoint(Term first, Term second) {
  if (family_of(first) != family_of(second)) return true;
  if (family_of(first) == Family::Arrows) return parameters_of(first).size() != parameters_of(second).size();
  return is_singleton(first) && is_singleton(second) && first->form != second->form;
}

bool holds_only_defined(Term leaf) {
  const auto* variable = leaf->as<Variable>();
  return variable != nullptr ? variable->sort == Sort::Type : !leaf->is<Any>();
}

std::int64_t low_of(Term interval) {
  return interval->as<Interval>()->low.value_or(std::numeric_limits<std::int64_t>::min());
}
std::int64_t high_of(Term interval) {
  return interval->as<Interval>()->high.value_or(std::numeric_limits<std::int64_t>::max());
}

}  // namespace

void Leaves::add(const Negated& negated) {
  switch (family_of(negated.term)) {
    case Family::Every:
      if (negated.term->is<Any>()) undefined_ = negated.outside;
      return;
    case Family::Integers: return stretches_.push_back({low_of(negated.term), high_of(negated.term), 0, negated});
    case Family::Arrows: return arrows_.push_back(negated);
    case Family::Records: return records_.add(negated);
    case Family::Tuples: return tuples_.add(negated);
    case Family::Cells: return cells_.add(negated);
    default: return constants_[notebook_.type_of({negated.term, true})].push_back(negated);
  }
}

std::optional<Clash> Leaves::clash(absl::Span<const Term> inside, IsRequired is_required,
                                   absl::FunctionRef<bool(const Fact&)> has) {
  notebook_.meter().spend(1 + inside.size());
  absl::InlinedVector<Term, 8> shaped;
  Term narrowest = nullptr;
  for (const Term leaf : inside) {
    if (undefined_ && is_required(*undefined_) && holds_only_defined(leaf))
      return Clash{proof::rule::Defined{leaf}, {{leaf, false}, {notebook_.any(), true}}};
    if (family_of(leaf) == Family::Every) continue;
    if (narrowest != nullptr && plainly_disjoint(narrowest, leaf))
      return Clash{proof::rule::Disjoint{narrowest, leaf}, {{narrowest, false}, {leaf, false}}};
    if (narrowest == nullptr || is_singleton(leaf)) narrowest = leaf;
    shaped.push_back(leaf);
  }
  if (narrowest == nullptr) return std::nullopt;
  if (narrowest->is<Interval>()) return clash_of_integers(shaped, is_required);
  if (family_of(narrowest) < Family::Arrows) return clash_of_constant(narrowest, is_required);

  const std::optional<LemmaId> lemma = lemma_on(shaped, is_required, has);
  if (!lemma) return std::nullopt;
  Clash clash{proof::rule::Use{*lemma, proof::kWhole}, {}};
  for (const Fact& fact : notebook_[*lemma].facts) clash.clause.push_back({fact.term, !fact.inside});
  return clash;
}

const Leaves::Stretch* Leaves::stretch_around(std::int64_t integer, IsRequired is_required) {
  if (!std::exchange(are_sorted_, true)) {
    std::ranges::sort(stretches_, {}, [](const Stretch& one) { return std::pair(one.low, one.negated.outside); });
    std::int64_t reach = std::numeric_limits<std::int64_t>::min();
    for (Stretch& stretch : stretches_) stretch.reach = reach = std::max(reach, stretch.high);
  }
  for (auto next = std::make_reverse_iterator(std::ranges::upper_bound(stretches_, integer, {}, &Stretch::low));
       next != stretches_.rend() && next->reach >= integer; ++next) {
    notebook_.meter().spend();
    if (next->high >= integer && is_required(next->negated.outside)) return &*next;
  }
  return nullptr;
}

std::optional<Clash> Leaves::clash_of_integers(absl::Span<const Term> inside, IsRequired is_required) {
  proof::rule::Cover cover{std::ranges::max(inside, {}, low_of), std::ranges::min(inside, {}, high_of), {}};
  Facts clause{{cover.first, false}, {cover.second, false}};
  const std::int64_t last = high_of(cover.second);
  for (std::int64_t least = low_of(cover.first); least <= last;) {
    const Stretch* stretch = stretch_around(least, is_required);
    if (stretch == nullptr) return std::nullopt;
    cover.intervals.push_back(stretch->negated.term);
    clause.push_back({stretch->negated.term, true});
    if (stretch->high >= last) break;
    least = stretch->high + 1;
  }
  return Clash{std::move(cover), std::move(clause)};
}

// No number of singletons covers all atoms or all strings.
std::optional<Clash> Leaves::clash_of_constant(Term constant, IsRequired is_required) {
  const Term all =
      is_singleton(constant) ? notebook_.terms().make(constant->is<Atom>() ? Basic::Atom : Basic::String) : constant;
  for (const Term wide : {all, constant}) {
    const auto same = constants_.find(notebook_.type_of({wide, true}));
    if (same == constants_.end()) continue;
    for (const auto [term, outside] : same->second) {
      if (is_required(outside)) return Clash{proof::rule::Within{constant, term}, {{constant, false}, {term, true}}};
    }
  }
  return std::nullopt;
}

std::optional<LemmaId> Leaves::lemma_on(absl::Span<const Term> inside, IsRequired is_required,
                                        absl::FunctionRef<bool(const Fact&)> has) {
  for (const Term constructor : inside) {
    for (const LemmaId lemma : notebook_.kept_about(constructor)) {
      notebook_.meter().spend();
      if (std::ranges::all_of(notebook_[lemma].facts, has)) return lemma;
    }
  }
  switch (family_of(inside[0])) {
    case Family::Arrows: return refute_arrows(notebook_, inside, arrows_, is_required);
    case Family::Records: return refute_products(notebook_, inside, records_, is_required);
    case Family::Tuples: return refute_products(notebook_, inside, tuples_, is_required);
    default: return refute_products(notebook_, inside, cells_, is_required);
  }
}

}  // namespace roworacle::optimized::proofs
