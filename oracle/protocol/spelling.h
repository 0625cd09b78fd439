// Trees to the query language. Only the form of a tree is checked here, and no string in it can escape its place.
// Each function throws ProtocolError.
#pragma once

#include <string>

#include "oracle/protocol/json.h"
#include "reference/syntax/term.h"

namespace roworacle::protocol {

// `kind` is what the term's place asks for.
std::string spell_term(const Json& tree, const Kind& kind);
std::string spell_query(const Json& tree);

// From `'a`, `^f` or `..r`.
Variable parse_variable(const std::string& written);

}  // namespace roworacle::protocol
