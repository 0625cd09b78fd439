// Makes choices so that no element of the pool breaks a constraint, or shows by cases that it cannot be done.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include "oracle/certificates/unsolvable/formulas.h"

namespace roworacle::certificates {

// That the element breaks the constraint with this index.
struct Breach {
  std::size_t constraint;
  const Element* element;
  Wire wire;
};

// A tree in prefix order. A choice is followed by the cases in which it holds, and then by those in which it does not.
using Cases = std::vector<std::variant<Choice, Breach>>;

// The values of some choices.
using Choices = absl::flat_hash_map<GateId, bool>;

// Either choices that rule out every breach, whatever the others are, or cases that each end in one. It keeps to
// `preferred` where it can. Throws OutOfBudget.
std::variant<Choices, Cases> avoid(std::span<const Breach> breaches, std::span<const Gate> gates,
                                   const Choices& preferred, Budget& budget);

}  // namespace roworacle::certificates
