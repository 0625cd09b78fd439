// What a claim must be like before any of its terms may reach the checkers.
#pragma once

#include <optional>
#include <string>

#include "oracle/implementation.h"
#include "reference/syntax/query.h"

namespace roworacle::judge {

// What is wrong with the form of an answered claim, or nothing.
std::optional<std::string> flaw_of(const Claim& claim, const Query& query);

}  // namespace roworacle::judge
