// The families of records and of unary arrows, asked of other constructors.
//
// A family draws its question as ever, and each record is then written as a tuple or as a chain of cells, with one
// place for each label. So whatever a family finds in the products of one constructor, it looks for in the others.
#pragma once

#include <cstdint>

#include "fuzz/generators/families/relations/families.h"

namespace roworacle::fuzz {

enum class Spelling : std::uint8_t { AsDrawn, Tuples, Cells, Arities };

// What a family may draw with, so that its question is within `allowed` once it is respelled.
Features features_before(Spelling spelling, const Features& allowed);

// The answer mostly stays the same. It need not, since the constant that stands for `absent` is in `any`.
Sides respell(Workbench& bench, Sides sides, Spelling spelling, const Features& allowed);

}  // namespace roworacle::fuzz
