// The relations of the language, each as inclusions between bounds. A static term is both of its own bounds.
#pragma once

#include "optimized/engine.h"

namespace roworacle::optimized {

struct Decided {
  bool holds;
  // Only where it does not hold. A `compatible` that fails for lack of a common element has none.
  ElementPtr witness;
};

Decided decide(Engine& engine, const Relation& relation, Budget& budget);
Decided decide(Engine& engine, const NamedRelation& relation, Budget& budget);

}  // namespace roworacle::optimized
