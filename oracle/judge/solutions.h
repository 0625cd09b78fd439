// The two checks of tallying: that a substitution is a solution, and that a solution is an instance of others.
#pragma once

#include <optional>
#include <string>

#include "oracle/judge/confirmation.h"

namespace roworacle::judge {

// Why a substitution is no solution, with the element that shows it where a constraint fails.
struct Objection {
  std::string reason;
  ElementPtr witness;
};

// The reference applies the substitution, and each constraint is decided.
std::optional<Objection> objection_to(const Substitution& substitution, const Tally& tally, Inquiry& inquiry,
                                      Confirmation& confirmation);

// Whether there is no objection, and that is confirmed exhaustively.
bool solves(const Substitution& substitution, const Tally& tally, Inquiry& inquiry);

// Whether a confirmed solution is an instance of one of the claim's, which are confirmed too. Missed rests on the
// word of the implementation that it is none, and on that of the optimized engine too.
Coverage coverage_of(const Substitution& solution, const Claim& claim, const Tally& tally, Inquiry& inquiry);

bool has_flexible_row_variable(const Tally& tally);

}  // namespace roworacle::judge
