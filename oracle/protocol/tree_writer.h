// Syntax to the trees of schemas/tree.schema.json, as JSON text on one line.
//
// A tree means what the syntax means, and differs from it in two ways that keep adapters short. A field says whether it
// is optional and has a plain type, unless a field variable prevents that. All the recursive types of a term are named
// and defined at its root.
//
// A reader ignores the fields that it does not know. So a form that goes beyond `record`, `row`, `arrow` or `function`
// has a kind of its own, and is never one of those with a further field.
//
// Trees share no parts. Each function throws OutOfBudget when its result would not fit on a line of the protocol.
#pragma once

#include <optional>
#include <string>

#include "reference/syntax/query.h"

namespace roworacle::protocol {

std::string write_tree(Term term);
std::string write_tree(const Element& element);
// Programs and their values have no trees.
std::optional<std::string> write_tree(const Query& query);
std::optional<std::string> write_tree(const Answer& answer);

}  // namespace roworacle::protocol
