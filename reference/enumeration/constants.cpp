// The ends of a position's intervals cut the integers into stretches that its leaves cannot split, and each is stood
// for by its member nearest to 0. An atom or a string that no leaf names is like any other such, and a float like any
// float. A constant of a kind that no leaf mentions is like `other`.
#include <absl/container/flat_hash_set.h>

#include <cstdlib>

#include "reference/enumeration/assembly.h"
#include "reference/enumeration/forms.h"
#include "reference/membership.h"
#include "reference/syntax/match.h"

namespace roworacle::reference {
namespace {

using Constants = absl::InlinedVector<Element::Value, 8>;

void add_integers(const std::vector<Leaf>& leaves, Constants& constants) {
  absl::InlinedVector<std::int64_t, 8> integers{0};
  const auto cut_before = [&](std::int64_t n) { integers.push_back(n > 0 ? n : n - 1); };
  for (const Leaf& leaf : leaves) {
    const auto* interval = leaf.term->as<Interval>();
    if (interval != nullptr && interval->low) cut_before(*interval->low);
    if (interval != nullptr && interval->high) cut_before(*interval->high + 1);
  }
  std::ranges::sort(integers, {}, [](std::int64_t n) { return std::pair(std::abs(n), n < 0); });
  constants.insert(constants.end(), integers.begin(), std::unique(integers.begin(), integers.end()));
}

template <typename Constant>
Constant unmentioned(const std::vector<Leaf>& leaves, std::string Constant::* spelling) {
  absl::flat_hash_set<std::string_view> mentioned;
  for (const Leaf& leaf : leaves) {
    if (const auto* constant = leaf.term->as<Constant>()) mentioned.insert(constant->*spelling);
  }
  return {fresh_name("a", [&](const std::string& name) { return mentioned.contains(name); })};
}

Element::Value unmentioned(const std::vector<Leaf>& leaves, Basic basic) {
  if (basic == Basic::Atom) return unmentioned(leaves, &Atom::name);
  if (basic == Basic::String) return unmentioned(leaves, &String::text);
  return 0.5;
}

// The plainest come first, since the first of equals is kept.
Constants constants_of(const Position& position) {
  const std::vector<Leaf>& leaves = position.circuit.leaves();
  Constants constants;
  if (position.kind.sort == Sort::Field) constants.emplace_back(Absent{});
  add_integers(leaves, constants);
  for (const Leaf& leaf : leaves) {
    match(
        leaf.term->form, [&](const Atom& atom) { constants.emplace_back(atom); },
        [&](const String& string) { constants.emplace_back(string); },
        [&](Basic basic) { constants.push_back(unmentioned(leaves, basic)); }, [](const auto&) {});
  }
  constants.emplace_back(Other{});
  return constants;
}

}  // namespace

void offer_constants(Position& position, Allowance& allowance) {
  for (Element::Value& value : constants_of(position)) {
    const Element constant{std::move(value), {}};
    // A variable that the constant can belong to is left to the coordinate of its tag.
    const auto may_hold = [&](Term leaf) {
      if (leaf->is<Variable>()) return leaf->sort == Sort::Field || !constant.is<Absent>();
      return belongs(constant, leaf, allowance.budget());
    };
    const Bits start =
        position.circuit.leaves_where(allowance, [&](const Leaf& leaf) { return may_hold(leaf.term) == leaf.inside; });
    assemble(position, constant.value, start, {}, allowance);
    if (position.has_perfect_specimen()) return;
  }
}

}  // namespace roworacle::reference
