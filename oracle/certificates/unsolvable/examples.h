// Sorts the pool's elements by their features under some choices, and keeps the first of each class as its example.
#pragma once

#include <map>
#include <vector>

#include "oracle/certificates/unsolvable/splitting.h"

namespace roworacle::certificates {

struct Example {
  ElementPtr element;
  // For each variable of the view, whether the element is in it.
  std::vector<bool> inside;
};

// Those of one view, by which of its features they have.
using Examples = std::map<std::vector<bool>, Example>;

// For each view. No example has a part whose choices differ from those of its own example, so a substitution that
// treats each class as its example agrees with the choices on all examples. Choices that were open are made to fit.
std::vector<Examples> examples_under(Choices& choices, const Problem& problem, const Pool& pool, Formulas& formulas);

}  // namespace roworacle::certificates
