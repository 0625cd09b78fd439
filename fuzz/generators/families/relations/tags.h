// What tells the members of a large union apart.
#pragma once

#include <vector>

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

struct Tags {
  std::vector<Term> terms;
  // Their union. Where all lie under the same records, it is written inside those.
  Term whole = nullptr;
  // They are literals, nearly all disjoint.
  bool plain = false;
};

// They follow the numbers below `range`, round and round, with some out of turn. They may all lie under the same few
// records. In some cases a few are odd, at any depth: an index must not lose what it cannot file.
Tags draw_tags(Workbench& bench, std::size_t count, std::size_t range);

}  // namespace roworacle::fuzz
