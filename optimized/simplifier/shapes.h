// A union of records, tuples or cells as a person would write it: one atom for each member, with as little as possible
// subtracted.
#pragma once

#include <vector>

#include "optimized/simplifier/covers.h"

namespace roworacle::optimized {

struct Shape {
  Slots slots;
  Rest rest = Rest::Open;
  // Row variables.
  Levels tagged;
  Levels untagged;
  // Atoms.
  Levels removed;

  RecordAtom atom() const { return {slots, rest}; }
};

std::vector<Shape> shapes_of(Emptiness& emptiness, Covers& covers, Part part, Edge diagram);

}  // namespace roworacle::optimized
