// The one question that all three engines answer: is there an element in one term and not in another?
#pragma once

#include <cstdint>
#include <string>

#include "reference/syntax/element.h"
#include "reference/syntax/term.h"

namespace roworacle {

// `left <= right`, over the elements of the kind that the two share: an element of a row lists no lacked label, and
// only that of a field-type may be `absent`.
struct Inclusion {
  Term left;
  Term right;
};

// How a search for a counterexample to an inclusion ended.
struct Search {
  enum class Outcome : std::uint8_t {
    Found,      // `witness` is in the left term and not in the right one.
    Exhausted,  // No element of any size is.
    Bounded,    // No element is, within the bound that `detail` states.
    Unknown,    // Nothing was learnt, for the reason in `detail`.
  };

  Outcome outcome = Outcome::Unknown;
  ElementPtr witness;
  std::string detail;
};

}  // namespace roworacle
