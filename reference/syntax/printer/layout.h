// How the graph of a term becomes a tree of text.
//
// People read a term best in one piece, with `mu` where a cycle closes. But unfolding a graph can take exponential
// space, or nest too deeply to read back. So such a term is cut into pieces, which a `where` names.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <optional>
#include <vector>

#include "reference/syntax/term.h"

namespace roworacle::printer {

// For each time that the unfolding enters a Recursion, in written order: whether its body leads back to it, so that
// it needs a `mu`. Nothing when the unfolding is much larger than the graph, or too deep.
std::optional<std::vector<bool>> plan_unfolding(Term root);

// The types to name: every Recursion, large ones that are shared, and enough others to keep each piece shallow.
absl::flat_hash_set<Term> choose_pieces(Term root);

}  // namespace roworacle::printer
