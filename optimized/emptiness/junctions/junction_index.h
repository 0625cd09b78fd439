// Which members of a junction have to do with a type.
//
// A feature is a variable, a path of labels, or a constant at such a path. Types that share a rare one are likely to
// bear on each other. No answer depends on that guess, but only the order in which members are tried.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <absl/types/span.h>

#include <cstdint>
#include <vector>

#include "optimized/types/store.h"

namespace roworacle::optimized {

using Feature = std::uint64_t;

// Those near its root, each once.
std::vector<Feature> features_of(Store& store, Type type);

class JunctionIndex {
 public:
  JunctionIndex(Store& store, Level junction);

  absl::Span<const Type> members_with(Feature feature) const;
  // Of those that list it outside any field.
  absl::Span<const Type> members_listing(LabelId label) const;

 private:
  absl::flat_hash_map<Feature, absl::InlinedVector<Type, 2>> members_;
};

}  // namespace roworacle::optimized
