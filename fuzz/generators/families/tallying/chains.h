// Tallying problems whose constraints each hold in several ways, so that their ways multiply.
#pragma once

#include "fuzz/generators/cases.h"
#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// The query's terms are those of the workbench, which `store` owns. Needs type variables and `has_plain_tails`.
Case draw_chains(Workbench& bench, std::shared_ptr<Terms> store);

}  // namespace roworacle::fuzz
