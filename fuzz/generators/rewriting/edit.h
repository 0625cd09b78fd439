// Applying a local rule at a random place of a term.
#pragma once

#include <span>

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// What may take the place of `term` where `kind` is asked for, or null when the rule does not apply.
using Rule = Term (*)(Workbench& bench, Term term, const Kind& kind);

// The result of one of the rules that apply, or null.
Term apply_one(Workbench& bench, std::span<const Rule> rules, Term term, const Kind& kind);

// Walks down from the root, going on at each node with the chance `descent`, and applies the rule where it stops, or
// further up if it does not apply there. Inside a recursive type the change holds for one turn of the cycle or for all.
// Null when the rule applied nowhere.
Term edit_somewhere(Workbench& bench, Rule rule, Term root, const Kind& kind, std::uint32_t descent);

// The kind that is asked of an operand of `term`, when `kind` is asked of the term.
Kind operand_kind(Term term, std::size_t position, const Kind& kind);

// What a row allows at the keys of a domain that it does not list, and a tail at whatever lies beyond the listed parts.
// It is `none` where they are closed. Not for a row variable.
Term unlisted_type(Terms& terms, const Row& row, KeyDomain domain);
Term unlisted_type(Terms& terms, const Tail& tail);
// The same for a label, as a field-type.
Term unlisted_field(Terms& terms, const Row& row);

// A label of the vocabulary that the row neither lists nor lacks, if its tail lets it gain one.
const Label* draw_new_label(Workbench& bench, const Row& row);

}  // namespace roworacle::fuzz
