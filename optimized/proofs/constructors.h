// Lemmas about constructors of one form alone. Each is proved one level down, from lemmas on the parts.
#pragma once

#include <absl/functional/function_ref.h>
#include <absl/types/span.h>

#include <optional>

#include "optimized/proofs/constructor_index.h"
#include "optimized/proofs/notebook.h"

namespace roworacle::optimized::proofs {

// Whether the element must be outside a term now.
using IsRequired = absl::FunctionRef<bool(Literal outside)>;

// Both give the lemma that no element is inside some of the first terms and outside some of the required others, or
// nothing if an element is inside all the former and outside all the latter.

// For records, for tuples, or for cells.
std::optional<LemmaId> refute_products(Notebook& notebook, absl::Span<const Term> inside, ConstructorIndex& outside,
                                       IsRequired is_required);
// For arrows, of which the first all have one arity.
std::optional<LemmaId> refute_arrows(Notebook& notebook, absl::Span<const Term> inside,
                                     absl::Span<const Negated> outside, IsRequired is_required);

// The parameters of an Arrow or a NaryArrow.
absl::Span<const Term> parameters_of(Term arrow);

}  // namespace roworacle::optimized::proofs
