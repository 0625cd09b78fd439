// A problem as SMT-LIB 2 text, for a person or for another solver.
#pragma once

#include <cstddef>
#include <string>

#include "oracle/smt/encoding.h"

namespace roworacle::smt {

// The clauses that Z3 is given, with what each input means in a comment. `depth` is the bound of the encoding.
std::string to_smtlib(const Problem& problem, std::size_t depth);

}  // namespace roworacle::smt
