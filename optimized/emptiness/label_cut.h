// The index over large unions whose members differ in their labels rather than in their constants.
//
// The closed atoms are dealt into two halves. A record of one half has only the labels that this half lists, so for
// it every atom that requires another label is false. Like a pivot, the cut may apply to the records at a path.
#pragma once

#include <array>
#include <optional>

#include "optimized/types/store.h"

namespace roworacle::optimized {

// Two diagrams with markedly fewer atoms, whose union holds the same records as the listed one, whose atoms are given.
std::optional<std::array<Diagrams::Listing, 2>> cut_by_labels(Store& store, const Diagrams::Listing& listing,
                                                              const Levels& atoms);

}  // namespace roworacle::optimized
