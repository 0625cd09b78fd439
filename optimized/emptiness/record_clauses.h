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
};

// Whether `accept` returns true on some clause. If it returns false, it leaves the clause as it was.
// The clauses cover the diagram. A large diagram is cut at pivots first, so that a box meets few negated atoms.
// The part is that of the records, the tuples or the cells. A clause has an element of it if it has any record.
bool any_record_clause(Store& store, Part part, Edge diagram, absl::FunctionRef<bool(RecordClause&)> accept);

Edge diagram_of(Store& store, const RecordClause& clause);

// All that a clause of a part starts from.
Box whole_of(Store& store, Part part);

// The same for the pieces of one clause, which is cut at pivots in the fields that `may_cut` allows. A piece has no
// negated atom that plainly misses its box, and `accept` may do with it what it likes.
bool any_piece(Store& store, const RecordClause& clause, absl::FunctionRef<bool(LabelId)> may_cut,
               absl::FunctionRef<bool(RecordClause&)> accept);

}  // namespace roworacle::optimized
