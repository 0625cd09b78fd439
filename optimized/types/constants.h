// Sets of constants.
//
// All constants, and the undefined field, lie on one line of 64-bit keys. A set is the sorted list of the keys at
// which membership flips. So intervals, finite and cofinite sets of atoms, and `t?` are one thing, and adjacent or
// overlapping intervals have merged before anybody looks at them.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/types/span.h>

#include <cstdint>
#include <limits>
#include <vector>

#include "optimized/types/arena.h"

namespace roworacle::optimized {

using Key = std::int64_t;

// Where each stretch of the line starts. An integer is its own key; atoms and strings are numbered as they are met.
namespace keys {
constexpr Key kAbsent = std::numeric_limits<Key>::min();
constexpr Key kIntegers = kAbsent + 1;
constexpr Key kAtoms = 2'000'000'000'000'000'000;
constexpr Key kStrings = 3'000'000'000'000'000'000;
constexpr Key kFloat = 4'000'000'000'000'000'000;
constexpr Key kOther = kFloat + 1;
// It takes the rest of the line, and so counts as above every key at which a union is cut.
constexpr Key kEmptyList = kOther + 1;
constexpr Key kEnd = std::numeric_limits<Key>::max();
}  // namespace keys

// The keys from `begin` up to, and without, `end`.
struct Range {
  Key begin;
  Key end;
  bool empty() const { return begin >= end; }
};

// Equal sets have equal handles. The lowest bit complements, and a set holds `absent` exactly when it is set.
struct Constants {
  std::uint32_t bits = 0;

  bool empty() const { return bits == 0; }
  bool has_absent() const { return (bits & 1U) != 0; }
  Constants operator~() const { return {bits ^ 1U}; }
  bool operator==(const Constants&) const = default;
};

class ConstantSets {
 public:
  explicit ConstantSets(Meter& meter);

  Constants of(Range range);
  Constants meet(Constants left, Constants right);
  Constants meet_all(absl::Span<const Constants> sets);
  // Logarithmic in the larger set.
  bool intersect(Constants left, Constants right) const;
  bool contains(Constants set, Key key) const;

  // The least range around a non-empty set.
  Range hull(Constants set) const;
  // The maximal ranges of the part of a set that lies in `window`.
  std::vector<Range> ranges(Constants set, Range window) const;

  using Flips = absl::Span<const Key>;
  Flips flips(Constants set) const { return sets_[set.bits >> 1U]; }

 private:
  Constants intern(Flips flips, bool has_absent);
  bool touches(Constants set, Range range) const;

  Meter& meter_;
  Arena arena_;
  std::vector<Flips> sets_;
  absl::flat_hash_map<Flips, std::uint32_t> index_;
  std::vector<Key> scratch_;
};

}  // namespace roworacle::optimized
