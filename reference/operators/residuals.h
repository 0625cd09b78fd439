// Take an element of a type, and let one part of it vary. The residual is the type of all that can stand there while
// the element stays in the type. Membership reads it off: the connectives remain, a leaf that the fixed parts decide
// becomes `any` or `none`, and any other becomes what it asks of the varying part. All throw OutOfBudget.
#pragma once

#include <cstddef>
#include <optional>

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"

namespace roworacle::reference {

// The values that the record can have at the label, given the field tags that it has there.
Term values_at(Terms& terms, Term type, const Element& record, const Label& label, Budget& budget);

// The values that the record can have at the key of one of its entries.
Term values_at(Terms& terms, Term type, const Element& record, const KeyedEntry& entry, Budget& budget);

// The records that are in the type once they have this record's field at the label, its own tags, and its tags of the
// row variables that do not lack the label. The result says nothing of what is no record.
Term rests_around(Terms& terms, Term type, const Element& record, const Label& label, Budget& budget);

// What can stand in the tuple in place of the component at the index.
Term components_at(Terms& terms, Term type, const Element& tuple, std::size_t index, Budget& budget);

// The tuples that are in the type once they have this tuple's component at the index, and its own tags. The result says
// nothing of what has no such component, and each tuple type among its leaves lists `any` there.
Term components_around(Terms& terms, Term type, const Element& tuple, std::size_t index, Budget& budget);

// The tuples that are in the type once they have this tuple's own tags. The result says nothing of what is no tuple.
Term tuples_tagged_like(Terms& terms, Term type, const Element& tuple, Budget& budget);

// The heads that the cell can have, and the tails.
Term heads_for(Terms& terms, Term type, const Element& cell, Budget& budget);
Term tails_for(Terms& terms, Term type, const Element& cell, Budget& budget);

// The arguments on which the function can fail, by one more pair.
Term failing_arguments(Terms& terms, Term type, const Element& function, Budget& budget);

// The results that the function can have for the argument, by one more pair.
Term results_for(Terms& terms, Term type, const Element& function, const Element& argument, Budget& budget);

// What a tuple type asks of the tuples of at least `length` components, with that many listed. Nothing if it has none
// so long.
std::optional<Tuple> spelled_out(Terms& terms, Tuple tuple, std::size_t length, Budget& budget);

}  // namespace roworacle::reference
