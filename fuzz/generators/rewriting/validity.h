#pragma once

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// Whether a query that was built without the reader may go to an engine: its terms are well-kinded, contractive and
// padded alike, and each has the kind that its place asks for. A program is closed, too, and `dynamic` stands
// only where it has a meaning.
bool is_valid(const Query& query);

}  // namespace roworacle::fuzz
