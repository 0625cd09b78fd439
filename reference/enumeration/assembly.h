#pragma once

#include <span>

#include "reference/enumeration/position.h"

namespace roworacle::reference {

// Goes through the elements that add to `base` one choice of each coordinate and of each of the position's tags, and
// keeps those that the position cannot match. `start` holds the leaves passed before any choice.
void assemble(Position& position, const Element::Value& base, const Bits& start,
              std::span<const Coordinate> coordinates, Allowance& allowance);

}  // namespace roworacle::reference
