// The proof of a lemma about any terms. It takes their connectives apart, and refutes each way of satisfying them by a
// clash of the leaves below.
#pragma once

#include "optimized/proofs/notebook.h"

namespace roworacle::optimized::proofs {

// Gives the lemma its steps. Returns false if some element has its facts after all.
bool prove_lemma(Notebook& notebook, LemmaId lemma);

}  // namespace roworacle::optimized::proofs
