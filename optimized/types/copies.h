// A recursive type that is written twice, or once unfolded, is two graphs for one regular tree (def:types). Compiled
// apart, each copy has atoms of its own, and the Boolean combinations that a decision meets multiply with every copy.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <span>

#include "optimized/types/meter.h"
#include "reference/syntax/term.h"

namespace roworacle::optimized {

// Maps the recursive terms below the roots to one term for each tree, which is a Recursion if any of them is. So every
// cycle through originals still passes through a Recursion. An original itself is left out, and so is every term when
// telling the trees apart takes too long.
using Originals = absl::flat_hash_map<Term, Term>;
Originals find_originals(std::span<const Term> roots, const Meter& meter);

}  // namespace roworacle::optimized
