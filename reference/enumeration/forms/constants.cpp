// The ends of a position's intervals cut the integers into stretches that its leaves cannot split, and each is stood
// for by its member nearest to 0. An atom or a string that no leaf names is like any other such, and a float like any
// float. A constant of a kind that no leaf mentions is like `other`.
//
// A leaf that does not mention a constant treats it as it does the neighbouring stretch, or `other`. So membership is
// asked about the few that do, and a wide union of literals costs far less than its square.
#include <cstdlib>
#include <optional>
#include <string_view>
#include <utility>

#include "reference/enumeration/assembly.h"
#include "reference/enumeration/forms/forms.h"
#include "reference/membership.h"

namespace roworacle::reference {
namespace {

// The end of an interval, as the first integer beyond it for one who comes from 0.
struct Cut {
  std::int64_t first;
  const Leaf* leaf;
};

using Spelling = std::pair<Basic, std::string_view>;

std::optional<Spelling> spelling_of(Term leaf) {
  if (const auto* atom = leaf->as<Atom>()) return Spelling(Basic::Atom, atom->name);
  if (const auto* string = leaf->as<String>()) return Spelling(Basic::String, string->text);
  return std::nullopt;
}

Element constant_of(const Spelling& spelling) {
  if (spelling.first == Basic::Atom) return {Atom{std::string(spelling.second)}, {}};
  if (spelling.first == Basic::String) return {String{std::string(spelling.second)}, {}};
  return {0.5, {}};
}

class ConstantOffers {
 public:
  ConstantOffers(Position& position, Allowance& allowance)
      : position_(position), leaves_(position.circuit.leaves()), allowance_(allowance) {}

  // The plainest come first, since the first of equals is kept.
  void run() {
    const Element absent{Absent{}, {}};
    const Element other{Other{}, {}};
    if (position_.kind.sort == Sort::Field && offer(absent, leaves_passed_by(absent))) return;
    if (offer_integers()) return;
    const Bits by_other = leaves_passed_by(other);
    if (!offer_named(by_other) && !offer_empty_list()) offer(other, by_other);
  }

 private:
  bool offer_integers() {
    absl::InlinedVector<Cut, 8> cuts;
    for (const Leaf& leaf : leaves_) {
      const auto cut_before = [&](std::int64_t n) { cuts.push_back({n > 0 ? n : n - 1, &leaf}); };
      const auto* interval = leaf.term->as<Interval>();
      if (interval != nullptr && interval->low) cut_before(*interval->low);
      if (interval != nullptr && interval->high) cut_before(*interval->high + 1);
    }
    std::ranges::sort(cuts, {}, [](const Cut& cut) { return std::pair(std::abs(cut.first), cut.first < 0); });

    const Element zero{std::int64_t{0}, {}};
    Bits upwards = leaves_passed_by(zero);
    Bits downwards = upwards;
    if (offer(zero, upwards)) return true;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      const Element integer{cuts[i].first, {}};
      Bits& passed = cuts[i].first > 0 ? upwards : downwards;
      passed.set(cuts[i].leaf->wire, passes(integer, *cuts[i].leaf));
      const bool is_last_cut_here = i + 1 == cuts.size() || cuts[i + 1].first != cuts[i].first;
      if (is_last_cut_here && offer(integer, passed)) return true;
    }
    return false;
  }

  // Atoms, strings and floats.
  bool offer_named(const Bits& by_other) {
    using Mention = std::pair<Spelling, const Leaf*>;
    absl::InlinedVector<Mention, 8> literals;
    absl::InlinedVector<const Leaf*, 4> basics;
    for (const Leaf& leaf : leaves_) {
      if (const auto spelling = spelling_of(leaf.term)) literals.emplace_back(*spelling, &leaf);
      if (leaf.term->is<Basic>()) basics.push_back(&leaf);
    }
    std::ranges::sort(literals);
    const auto mentions_of = [&](const Spelling& spelling) {
      return std::ranges::equal_range(literals, spelling, {}, &Mention::first);
    };
    const auto offer_spelt = [&](const Spelling& spelling) {
      const Element constant = constant_of(spelling);
      Bits passed = by_other;
      for (const Leaf* leaf : basics) passed.set(leaf->wire, passes(constant, *leaf));
      for (const auto& [same, leaf] : mentions_of(spelling)) passed.set(leaf->wire, passes(constant, *leaf));
      return offer(constant, passed);
    };

    return std::ranges::any_of(leaves_, [&](const Leaf& leaf) {
      if (const auto spelling = spelling_of(leaf.term)) {
        return mentions_of(*spelling).front().second == &leaf && offer_spelt(*spelling);
      }
      const auto* basic = leaf.term->as<Basic>();
      if (basic == nullptr) return false;
      const auto is_mentioned = [&](std::string_view name) { return !mentions_of({*basic, name}).empty(); };
      return offer_spelt({*basic, fresh_name("a", is_mentioned)});
    });
  }

  bool offer_empty_list() {
    const auto mentions_it = [](const Leaf& leaf) { return leaf.term->is<EmptyList>() || leaf.term->is<List>(); };
    if (std::ranges::none_of(leaves_, mentions_it)) return false;
    const Element empty_list{EmptyList{}, {}};
    return offer(empty_list, leaves_passed_by(empty_list));
  }

  bool passes(const Element& constant, const Leaf& leaf) const {
    // A variable that the constant can belong to is left to the coordinate of its tag.
    if (leaf.term->is<Variable>()) return (leaf.term->sort == Sort::Field || !constant.is<Absent>()) == leaf.inside;
    return belongs(constant, leaf.term, allowance_.budget()) == leaf.inside;
  }

  Bits leaves_passed_by(const Element& constant) const {
    return position_.circuit.leaves_where(allowance_, [&](const Leaf& leaf) { return passes(constant, leaf); });
  }

  // Returns whether the position needs no more.
  bool offer(const Element& constant, const Bits& passed) {
    assemble(position_, constant.value, passed, {}, allowance_);
    return position_.has_perfect_specimen();
  }

  Position& position_;
  const std::vector<Leaf>& leaves_;
  Allowance& allowance_;
};

}  // namespace

void offer_constants(Position& position, Allowance& allowance) { ConstantOffers(position, allowance).run(); }

}  // namespace roworacle::reference
