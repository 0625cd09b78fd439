#pragma once

#include "optimized/emptiness/emptiness.h"
#include "optimized/types/meter.h"
#include "optimized/types/occurrences.h"
#include "optimized/types/store.h"

namespace roworacle::optimized {

// The tables that stay warm between queries. They refer to each other's types, so they are dropped together.
struct Workspace {
  Meter meter;
  Store store{meter};
  Emptiness emptiness{store};
  Occurrences occurrences{store};
};

}  // namespace roworacle::optimized
