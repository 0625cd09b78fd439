// The trees of queries, with their elements, to the query language. See spelling.h.
#pragma once

#include <string>

#include "oracle/protocol/json.h"

namespace roworacle::protocol {

// Throws ProtocolError.
std::string spell_query(const Json& tree);

}  // namespace roworacle::protocol
