// Verdicts for a script to read. docs/commands.md lists the fields.
#pragma once

#include <string>

#include "oracle/cli/session.h"
#include "oracle/verdict.h"
#include "reference/syntax/reader.h"

namespace roworacle::cli {

// One object on one line.
void append_json(std::string& out, const QueryStatement& statement, const Verdict& verdict, const Certified& certified);

}  // namespace roworacle::cli
