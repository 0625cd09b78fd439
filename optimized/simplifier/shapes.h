// A union of records as a person would write it: one record for each member, with as little as possible subtracted.
#pragma once

#include <vector>

#include "optimized/simplifier/covers.h"

namespace roworacle::optimized {

struct Shape {
  Slots slots;
  bool closed = false;
  // Row variables.
  Levels tagged;
  Levels untagged;
  // Atoms.
  Levels removed;

  RecordAtom atom() const { return {slots, closed}; }
};

std::vector<Shape> shapes_of(Emptiness& emptiness, Covers& covers, Edge records);

}  // namespace roworacle::optimized
