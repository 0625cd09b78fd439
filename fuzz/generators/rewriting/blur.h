// Puts `dynamic` into a static term. Nothing else in the generators makes it, so all other terms are static.
#pragma once

#include <cstdint>

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// A term, and the bounds that it was built to have. Where `dynamic` went into every turn of a cycle that passes through
// a contravariant place, they are only near its bounds. So they serve to aim a question, and never as its answer.
struct Blurred {
  Term term;
  Term lower;
  Term upper;
};

// The bound that is to stay equivalent to the static term. That of the lower can always be had, and that of the upper
// needs intersection.
enum class Keep : std::uint8_t { Neither, Lower, Upper };

// Blurs one to three places. The static term lies between the bounds. A row without a field stays as it is.
Blurred draw_blurred(Workbench& bench, Term term, const Kind& kind, Keep keep = Keep::Neither);

// A spelling of `dynamic & upper`, or null when the features have none.
Term draw_unknown_below(Workbench& bench, Term upper);
// The same, often beside a type that is empty without showing it.
Term draw_wholly_unknown(Workbench& bench, Term upper);

}  // namespace roworacle::fuzz
