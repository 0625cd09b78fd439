// def:vars on diagrams: which variables a type mentions, at any depth.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>

#include "optimized/types/store.h"

namespace roworacle::optimized {

struct Contents {
  // Sorted.
  Levels variables;
};

class Occurrences {
 public:
  explicit Occurrences(Store& store) : store_(store) {}

  // Valid as long as this table. Every promise below the type has been kept.
  const Contents& in(Type type);

 private:
  class Search;

  Store& store_;
  // The types of a cycle share one.
  std::deque<Contents> contents_;
  absl::flat_hash_map<Type, const Contents*> known_;
};

}  // namespace roworacle::optimized
