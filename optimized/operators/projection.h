// The exact projection behind every operator.
//
// A clause of records is a product of two factors, one field and the rest, less other such products. A value of the
// kept factor is in the projection when some value of the dropped factor escapes all the products that it lies in.
// The paper's def:typesel forgets to ask whether that is possible.
#pragma once

#include <cstdint>

#include "optimized/emptiness/emptiness.h"
#include "optimized/emptiness/record_clauses.h"

namespace roworacle::optimized {

enum class Keep : std::uint8_t {
  Field,  // The field-type at the label.
  Rest,   // The records, with anything at the label, and with the row variables that they had.
};

// Of a diagram of records, tuples or cells. A rest is a type of records, whatever the part.
Type project(Emptiness& emptiness, Part part, Edge diagram, LabelId label, Keep keep);
Type project(Emptiness& emptiness, const RecordClause& clause, LabelId label, Keep keep);

}  // namespace roworacle::optimized
