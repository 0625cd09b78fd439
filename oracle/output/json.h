// JSON that is written straight into a buffer. Building a document for each line would cost more than a small query.
#pragma once

#include <string>
#include <string_view>

#include "reference/syntax/query.h"

namespace roworacle {

// In quotes. A byte that is not UTF-8 becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);

// An object from variables to terms.
void append_json_substitution(std::string& out, const Substitution& substitution);

// A Boolean; a term or a value as text; null for a Failure; for solutions, a list of substitutions.
std::string answer_to_json(const Answer& answer);

}  // namespace roworacle
