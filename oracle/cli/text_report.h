// Verdicts for a person to read.
#pragma once

#include <string>
#include <string_view>

#include "oracle/cli/output.h"
#include "oracle/cli/session.h"

namespace roworacle::cli {

// The query and its place, then its answer and the grounds for it, indented. Last comes its certificate, if one was
// asked for.
void append_text(std::string& out, const QueryStatement& statement, const Verdict& verdict, const Certified& certified,
                 const Palette& palette);

// The place with a caret, the two types, and the element that does not fit.
std::string describe(const TypeError& error);

// "12 queries: 11 ok, 1 unknown", without a newline.
std::string summarize(const Totals& totals, const Palette& palette);

// The query as it was written.
std::string_view text_of(const QueryStatement& statement);

}  // namespace roworacle::cli
