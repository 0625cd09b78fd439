// Syntax to text that reads back. A printed term stands alone: it names no alias, and its row variables are padded.
#pragma once

#include <optional>
#include <string>

#include "reference/syntax/query.h"

namespace roworacle {

std::string print(Term term);
std::string print(const Variable& variable);
std::string print(const Element& element);
std::string print(const Expression& expression);
std::string print(const Substitution& substitution);
// Quoted unless it is an identifier.
std::string print_label(const Label& label);

// A value of the calculus shows each function as `<fun>`.
std::string print(const Answer& answer);
std::string print(const Expectation& expectation);

// One line, without the declarations that it needs and without a `;`.
std::string print(const Query& query);

// A whole `.row` text: the declarations that the query needs, then the query, each ended by `;` and a newline.
std::string print_statements(const Query& query, const std::optional<Expectation>& expectation = std::nullopt);

}  // namespace roworacle
