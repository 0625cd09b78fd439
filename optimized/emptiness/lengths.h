// What makes records over positions into tuples: they have no gap.
//
// A clause is cut into one piece for each length up to the last position that it lists, and one for all longer tuples.
// In a piece, each listed position is either defined or absent. The further components of the last piece are all
// alike, as the unlisted labels of a record are, so they can be moved up to close any gap.
#pragma once

#include <cstddef>

#include "optimized/emptiness/record_clauses.h"

namespace roworacle::optimized {

struct Lengths {
  // Its tuples have no fewer components.
  std::size_t least = 0;
  // It lists no position from this one on.
  std::size_t listed = 0;
};
Lengths lengths_of(Store& store, const RecordAtom& atom);

bool holds_empty_tuple(Store& store, Edge tuples);

// Whether `accept` returns true on some piece. If it returns false, it leaves the piece as it was.
bool any_length(Store& store, RecordClause& clause, absl::FunctionRef<bool(RecordClause&)> accept);

}  // namespace roworacle::optimized
