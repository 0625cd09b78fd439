#pragma once

#include <span>

#include "reference/enumeration/position.h"

namespace roworacle::reference {

// The element of the position that has these pieces added to `value`. It leaves out a tag that it cannot carry.
ElementPtr element_from(Element::Value value, std::span<const Piece* const> pieces, const Position& position,
                        const Allowance& allowance);

}  // namespace roworacle::reference
