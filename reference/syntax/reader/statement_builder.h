// The tree of a statement to its kinded syntax. Throws Mistake.
#pragma once

#include "reference/syntax/reader.h"
#include "reference/syntax/reader/parser.h"
#include "reference/syntax/reader/scope.h"
#include "reference/syntax/reader/value_builder.h"

namespace roworacle::reader {

// All but the line.
QueryStatement build_query(const ParsedStatement& statement, const Scope& scope, const SourcePtr& source);

// A `val` or a `let`.
DeclarationPtr build_declaration(const Tree& tree, const Scope& scope, const SourcePtr& source);

// A term that answers a query: it goes into the query's store, and changes no kind of the query.
Term build_answer(const Tree& tree, const Scope& scope, const Query& query);

}  // namespace roworacle::reader
