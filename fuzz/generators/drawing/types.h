// Random terms over the vocabulary of a case. A size is a rough number of nodes.
#pragma once

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// A term that fits the kind. A row needs `can_draw_rows`, and never holds `none`, whose complement would be a type.
Term draw_term(Workbench& bench, const Kind& kind, std::size_t size);
inline Term draw_type(Workbench& bench, std::size_t size) { return draw_term(bench, kType, size); }
inline Term draw_field(Workbench& bench, std::size_t size) { return draw_term(bench, kField, size); }

bool can_draw_rows(const Workbench& bench, const Labels& lacked);

// A record with no connective around it. Needs `has_records`.
Term draw_record(Workbench& bench, std::size_t size);
// The same with a key domain or a rest. Needs `has_keys`.
Term draw_keyed_record(Workbench& bench, std::size_t size);
// Needs `has_tuples`.
Term draw_tuple(Workbench& bench, std::size_t size);
// A `list`, a `nonempty_list` or a `cons`. Needs `has_lists`.
Term draw_list(Workbench& bench, std::size_t size);
// Needs the feature of that arity.
Term draw_arrow(Workbench& bench, std::size_t arity, std::size_t size);

// A constructor beyond the core with `first` as an operand, and `second` too if that is not null and finds room. Both
// may be recursive types that have no body yet. Not for a case that `keeps_to_core`.
Term draw_around(Workbench& bench, Term first, Term second);

// An arity that the case has. It is 1, and nothing is drawn, without `arities`.
std::size_t draw_arity(Workbench& bench);
// Mostly the same one or two in a case. Needs `has_keys`.
KeyDomain draw_key_domain(Workbench& bench);
// Needs `has_tuples`.
Tail draw_tuple_tail(Workbench& bench);
// A `last` for a `nonempty_list`. Needs `lists` or `improper-lists`.
Term draw_list_end(Workbench& bench);

// A closed or an open tail. Needs the feature of one of them.
Tail draw_plain_tail(Workbench& bench);

// A union, an intersection or a difference of two members or more.
Term draw_combination(Workbench& bench, std::vector<Term> members);

// A term that is empty, as far as the features allow without showing it. Null for a row that they do not allow.
Term draw_empty(Workbench& bench, const Kind& kind);

}  // namespace roworacle::fuzz
