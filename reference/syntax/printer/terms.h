#pragma once

#include <string>

#include "reference/syntax/term.h"

namespace roworacle::printer {

// As a part of a larger text, a term with a `where` is put in parentheses.
enum class Position : bool { Alone, Inside };

void write_term(std::string& out, Term term, Position position);

}  // namespace roworacle::printer
