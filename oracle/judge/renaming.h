#pragma once

#include <optional>

#include "oracle/judge/inquiry.h"

namespace roworacle::judge {

// Whether some renaming of variables makes the two types equivalent. Nothing when the engines cannot tell.
std::optional<bool> equivalent_up_to_renaming(Inquiry& inquiry, Term left, Term right);

}  // namespace roworacle::judge
