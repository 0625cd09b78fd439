// What can be told about types from the way they are written. These facts are sound and far from complete. They are all
// that "well-typed by construction" rests on, so that no engine vouches for the programs that test it.
#pragma once

#include "reference/syntax/term.h"

namespace roworacle::fuzz {

// Both are types or field-types. False means that it is not plain.
bool plainly_below(Term lower, Term upper);
bool plainly_disjoint(Term left, Term right);

// A field-type that holds what the records of the type have at the label. Null unless it plainly holds only records.
Term field_at(Terms& terms, Term type, const Label& label);

// A supertype of the records of the type with `field` at the label: of their deletion if that is `absent`, and else
// of their extension. Needs `field_at`.
Term with_field(Terms& terms, Term type, const Label& label, Term field);

// A type below the field-type, or null.
Term present_part(Terms& terms, Term field);

}  // namespace roworacle::fuzz
