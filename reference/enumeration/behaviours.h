// All the ways in which an element can belong to some terms.
#pragma once

#include <span>
#include <vector>

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"

namespace roworacle::reference {

struct Behaviour {
  // For each term, in their order, whether the element belongs to it.
  std::vector<bool> memberships;
  ElementPtr element;
};

// Every element of the kind, of any size, has exactly one of these behaviours. Throws OutOfBudget.
std::vector<Behaviour> behaviours_of(std::span<const Term> terms, const Kind& kind, Budget& budget);

}  // namespace roworacle::reference
