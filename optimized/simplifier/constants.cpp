#include "optimized/simplifier/constants.h"

#include <algorithm>
#include <string>

namespace roworacle::optimized {
namespace {

constexpr Range kIntegerKeys{keys::kIntegers, keys::kAtoms};
constexpr Range kAtomKeys{keys::kAtoms, keys::kStrings};
constexpr Range kStringKeys{keys::kStrings, keys::kFloat};
constexpr Range kFloatKeys{keys::kFloat, keys::kOther};
constexpr Range kEmptyListKeys{keys::kEmptyList, keys::kEnd};

// The part of a set in one stretch of the line, as it is written: these ranges, or the whole stretch without them.
struct Listing {
  bool excluded;
  std::vector<Range> ranges;
};

Listing listing_of(const ConstantSets& sets, Constants set, Range stretch) {
  const bool excluded =
      sets.contains(set, stretch.end - 1) && (stretch.begin != keys::kIntegers || sets.contains(set, stretch.begin));
  return {excluded, sets.ranges(excluded ? ~set : set, stretch)};
}

Key length_of(const ConstantSets& sets, Constants set, Range stretch) {
  Key length = 0;
  for (const Range range : listing_of(sets, set, stretch).ranges) {
    length += stretch.begin == keys::kIntegers ? 1 : range.end - range.begin;
  }
  return length;
}

Term interval_term(Terms& terms, Range range) {
  constexpr Key kLimit = Interval::kLiteralLimit;
  // What lies beyond the last literal has no literal to start from.
  if (range.begin > kLimit) return terms.difference(terms.integers(), terms.make(Interval{std::nullopt, kLimit}));
  if (range.end <= -kLimit) return terms.difference(terms.integers(), terms.make(Interval{-kLimit, std::nullopt}));
  Interval interval;
  if (range.begin != kIntegerKeys.begin) interval.low = range.begin;
  if (range.end != kIntegerKeys.end) interval.high = range.end - 1;
  return terms.make(interval);
}

std::vector<std::string> sorted_names(const Listing& listing, Range stretch, const Names& names) {
  std::vector<std::string> sorted;
  for (const Range range : listing.ranges) {
    for (Key key = range.begin; key < range.end; ++key) {
      sorted.push_back(names.name(static_cast<std::uint32_t>(key - stretch.begin)));
    }
  }
  std::ranges::sort(sorted);
  return sorted;
}

std::vector<Term> atom_terms(Terms& terms, std::vector<std::string> names) {
  const auto is_boolean = [](const std::string& name) { return name == "true" || name == "false"; };
  std::vector<Term> atoms;
  if (std::ranges::count_if(names, is_boolean) == 2) {
    std::erase_if(names, is_boolean);
    atoms.push_back(terms.boolean());
  }
  for (std::string& name : names) atoms.push_back(terms.atom(std::move(name)));
  return atoms;
}

}  // namespace

Constants constants_between(Store& store, Constants lower, Constants upper) {
  ConstantSets& sets = store.constants();
  Constants chosen;
  for (const Range stretch : {kIntegerKeys, kAtomKeys, kStringKeys, kFloatKeys, kEmptyListKeys}) {
    const Constants window = sets.of(stretch);
    if (!sets.intersect(lower, window)) continue;
    const Constants shorter = length_of(sets, upper, stretch) < length_of(sets, lower, stretch) ? upper : lower;
    chosen = ~sets.meet(~chosen, ~sets.meet(shorter, window));
  }
  return chosen;
}

std::vector<Term> constant_terms(Store& store, Terms& terms, Constants set) {
  std::vector<Term> members;
  if (set.empty()) return members;
  const ConstantSets& sets = store.constants();
  const auto add = [&](const Listing& listing, Form whole, std::vector<Term> listed) {
    store.meter().spend(listed.size());
    if (!listing.excluded) {
      members.insert(members.end(), listed.begin(), listed.end());
      return;
    }
    const Term kept = terms.make(std::move(whole));
    members.push_back(listed.empty() ? kept : terms.make(Difference{kept, std::move(listed)}));
  };

  const Listing integers = listing_of(sets, set, kIntegerKeys);
  std::vector<Term> intervals;
  intervals.reserve(integers.ranges.size());
  for (const Range range : integers.ranges) intervals.push_back(interval_term(terms, range));
  add(integers, Interval{}, std::move(intervals));

  if (sets.contains(set, keys::kFloat)) members.push_back(terms.make(Basic::Float));

  const Listing strings = listing_of(sets, set, kStringKeys);
  std::vector<Term> texts;
  for (std::string& text : sorted_names(strings, kStringKeys, store.strings())) {
    texts.push_back(terms.make(String{std::move(text)}));
  }
  add(strings, Basic::String, std::move(texts));

  const Listing atoms = listing_of(sets, set, kAtomKeys);
  add(atoms, Basic::Atom, atom_terms(terms, sorted_names(atoms, kAtomKeys, store.atom_names())));

  if (sets.contains(set, keys::kEmptyList)) members.push_back(terms.make(EmptyList{}));
  return members;
}

}  // namespace roworacle::optimized
