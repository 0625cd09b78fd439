#pragma once

#include <optional>

#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

// A short program over `val` declarations of arbitrary polymorphic types. Nothing if it falls outside the scope.
std::optional<Case> draw_program_over_assumptions(Choices& choices, const Scope& scope);

}  // namespace roworacle::fuzz
