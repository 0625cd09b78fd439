// The clauses of a diagram of records, each with its positive atoms merged into a box (eq:subtyping_three).
#pragma once

#include <absl/functional/function_ref.h>

#include "optimized/emptiness/box.h"

namespace roworacle::optimized {

struct RecordClause {
  Box box;
  Levels negated;
  // The row variables that are tags of its records, and those that are not.
  Levels tagged;
  Levels untagged;

  // The `else` branch of Φ: a record of an open box escapes every closed atom by one label that nobody lists. These
  // are the other negated atoms.
  Levels comparable(const Store& store) const;
};

// Whether `accept` returns true on some clause. If it returns false, it leaves the clause as it was.
// The clauses cover the diagram. A large diagram is cut at pivots first, so that a box meets few negated atoms.
bool any_record_clause(Store& store, Edge records, absl::FunctionRef<bool(RecordClause&)> accept);

// The same for the pieces of one clause with many negated atoms, cut at pivots in the fields that `may_cut` allows.
bool any_piece(Store& store, RecordClause& clause, absl::FunctionRef<bool(LabelId)> may_cut,
               absl::FunctionRef<bool(RecordClause&)> accept);

}  // namespace roworacle::optimized
