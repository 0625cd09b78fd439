// What the steps of a lemma suggest: which terms to spell out, and which lemmas to assume where. The clauses that the
// steps claim are never read.
#pragma once

#include <vector>

#include "oracle/smt/outline.h"
#include "reference/syntax/proof.h"

namespace roworacle::smt {

// Invariant: each lemma and each place that they name is one of the proof's.
struct Hints {
  Outline outline;
  // Invariant: these come before the lemma, whatever its steps say. The induction rests on this.
  std::vector<proof::LemmaId> on_whole;
  std::vector<proof::rule::Use> on_parts;
  // For values at keys and indexes that the steps do not name.
  std::vector<proof::LemmaId> on_spares;
};

Hints hints_for(const proof::Proof& proof, proof::LemmaId lemma);

}  // namespace roworacle::smt
