// Trees to syntax. A tree is checked for its form and spelt out in the query language, which the reader then takes in.
// So a tree and a text obey one set of rules for kinds, padding and recursion.
//
// Each function throws ProtocolError, with a message for the author of the JSON.
#pragma once

#include "oracle/protocol/json.h"
#include "reference/syntax/query.h"

namespace roworacle::protocol {

Query read_query_tree(const Json& tree);

// Of the sort that `query` asks for. A term in it is a tree or a text, and goes into the query's store.
// Throws OutOfBudget for an answer that is past the reader's limits, which are no fault of its author.
Answer read_answer(const Json& answer, const Query& query);

}  // namespace roworacle::protocol
