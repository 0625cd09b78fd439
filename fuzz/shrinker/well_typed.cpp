#include "fuzz/shrinker/well_typed.h"

#include <optional>
#include <utility>

#include "fuzz/generators/drawing/tape.h"
#include "fuzz/generators/families/programs/programs.h"
#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/shrinker/complexity.h"
#include "fuzz/shrinker/names.h"

namespace roworacle::fuzz {

Query shrink_well_typed(const Case& drawn, const Scope& scope, const std::function<bool(const Query&)>& still_rejected,
                        std::size_t attempts) {
  Query best = drawn.query;
  const auto attempt = [&](const Query& candidate) {
    if (attempts == 0 || complexity_of(candidate) >= complexity_of(best)) return false;
    --attempts;
    if (!still_rejected(candidate)) return false;
    best = candidate;
    return true;
  };

  // It holds what the last tape that was tried gave.
  Case redrawn;
  const auto redraw = [&](Choices& choices) { redrawn = draw_program(choices, scope); };
  Tape tape = drawn.tape;
  for (bool progress = true; progress;) {
    progress = false;
    SimplerTapes simpler(redraw, tape);
    while (std::optional<Tape> next = attempts > 0 ? simpler.next() : std::nullopt) {
      if (!redrawn.well_typed || redrawn.beyond_bound != drawn.beyond_bound || !attempt(redrawn.query)) continue;
      tape = std::move(*next);
      simpler.adopt(tape);
      progress = true;
    }
  }

  const Query whole = best;
  for (const ExpressionPtr& part : all_nodes_of(expression_of(whole))) {
    if (is_closed(*part)) attempt({TypeOf{part}, whole.terms});
  }
  return with_canonical_names(best, still_rejected);
}

}  // namespace roworacle::fuzz
