// The cycles among definitions. Neither function recurses, however long a ring is.
#pragma once

#include <span>
#include <vector>

#include "reference/syntax/reader/tree.h"
#include "reference/syntax/term.h"

namespace roworacle::reader {

struct DefinitionOrder {
  // Those that lead to no cycle, each after all that it mentions.
  std::vector<const Tree*> plain;
  std::vector<const Tree*> recursive;
};

// Of the Definitions of one `where` or `type`. Throws Mistake when a name is defined twice.
DefinitionOrder order_definitions(Tree::Siblings definitions);

// A Recursion, and the name that it was made for.
struct Knot {
  Term recursion;
  std::string_view name;
};

// def:types: every cycle passes through a constructor. Throws Mistake.
void require_contractive(std::span<const Knot> knots);

// Whether a Recursion that is not settled lies below a term with only connectives between them.
bool exposes_recursion(Term term);

}  // namespace roworacle::reader
