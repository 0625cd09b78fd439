// Makes a failing query small.
#pragma once

#include <cstddef>
#include <functional>

#include "fuzz/generators/scope.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// The nodes of a query as it is printed: terms, elements and expressions.
std::size_t node_count(const Query& query);

// A query within `scope` that still fails, that no single step makes smaller (unless `attempts` ran out), and that has
// canonical names where the failure allows. Every candidate is well-kinded, contractive and padded.
Query shrink(const Query& query, const Scope& scope, const std::function<bool(const Query&)>& still_fails,
             std::size_t attempts = 5000);

}  // namespace roworacle::fuzz
