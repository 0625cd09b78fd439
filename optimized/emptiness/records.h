// Looks for a record in a diagram: each clause goes to Φ.
#pragma once

#include <optional>

#include "optimized/emptiness/emptiness.h"
#include "optimized/emptiness/record_clauses.h"

namespace roworacle::optimized {

// In a diagram of records, tuples or cells. Null when there is none.
const Specimen* find_record(Emptiness& emptiness, Part part, Edge diagram);
bool is_inhabited(Emptiness& emptiness, RecordClause& clause);

// A key of a class that no atom lists, and what it holds.
struct SpareKey {
  KeyClass keys;
  Type values;
};
// The `else` branch of Φ. Where one rest allows a value that another does not, a key that nobody lists takes a record
// out of the other's atom. There is always one more such key, and it puts the record into no atom.
std::optional<SpareKey> spare_key(Emptiness& emptiness, Rest mine, Rest theirs);

// The first of z, z1, z2 and so on.
LabelId first_spare_label(Store& store, absl::FunctionRef<bool(LabelId)> is_spare);

}  // namespace roworacle::optimized
