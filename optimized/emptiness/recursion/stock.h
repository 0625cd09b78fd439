// The specimens that are known of one type, its anchor, and the conjectures that have been made about it.
//
// A search asks whether the anchor meets some further types, its literals. There are exponentially many such questions,
// but a few specimens answer most. Where none does, the stock conjectures that the anchor misses just so many of the
// literals as it takes to exclude every specimen. Either that holds, and answers many questions at once, or it falls
// and gives a specimen of a new kind.
#pragma once

#include <absl/container/inlined_vector.h>
#include <absl/container/node_hash_map.h>

#include <vector>

#include "optimized/emptiness/recursion/sample_set.h"
#include "optimized/specimens/specimens.h"

namespace roworacle::optimized {

class Emptiness;

using Types = absl::InlinedVector<Type, 4>;

class Stock {
 public:
  Stock(Emptiness& emptiness, Type anchor);

  // Takes in the specimens of the conjectures that have fallen. Nothing else adds one.
  void refresh();
  std::size_t size() const { return specimens_.size(); }
  const Specimen* operator[](std::size_t place) const { return specimens_[place]; }
  // Valid until the next `refresh`.
  const SampleSet& inside(Type literal);

  struct Conjecture {
    // Sorted.
    Types literals;
    // Their intersection with the anchor.
    Type type;
  };
  // Among literals that together exclude every specimen, a few that do.
  Conjecture explain(absl::Span<const Type> literals);

 private:
  bool holds(const Conjecture& conjecture, std::size_t place);
  const Conjecture* earlier_one(absl::Span<const Type> literals) const;
  Types enough_of(absl::Span<const Type> literals);

  Emptiness& emptiness_;
  Type anchor_;
  std::vector<const Specimen*> specimens_;
  absl::node_hash_map<Type, SampleSet> insides_;
  std::vector<Conjecture> conjectures_;
};

}  // namespace roworacle::optimized
