// Verdicts for a person to read.
#pragma once

#include <string>
#include <string_view>

#include "oracle/cli/output.h"
#include "oracle/cli/session.h"

namespace roworacle::cli {

// The query and its place, then its answer and the grounds for it, indented.
void append_text(std::string& out, const QueryStatement& statement, const Verdict& verdict, const Palette& palette);

// A further line, if a certificate was asked for.
void append_text(std::string& out, const Certified& certified, const Palette& palette);

// The place with a caret, the two types, and the element that does not fit.
std::string describe(const TypeError& error);

// "12 queries: 11 ok, 1 unknown", without a newline.
std::string summarize(const Totals& totals, const Palette& palette);

// Whether the query is a `solvable`, and the answer is false.
bool denies_solvable(const Query& query, const Verdict& verdict);

// The query as it was written.
std::string_view text_of(const QueryStatement& statement);

}  // namespace roworacle::cli
