// Turns what the engine has found empty into a proof about the reader's terms (docs/theory.md).
#pragma once

#include "optimized/emptiness/emptiness.h"
#include "optimized/types/compiler.h"
#include "reference/syntax/proof.h"

namespace roworacle::optimized::proofs {

// The engine has found that the inclusion holds, on the diagrams of this compiler.
proof::Proof prove(Emptiness& emptiness, Compiler& compiler, const Inclusion& inclusion, Terms& terms);

}  // namespace roworacle::optimized::proofs
