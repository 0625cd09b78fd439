#include "fuzz/shrinker/gradual.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "reference/bounds.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {

bool offer_for_gradual(Terms& terms, Term term, absl::FunctionRef<bool(Term)> accept) {
  if (!is_gradual({&term, 1})) return false;
  if (accept(terms.dynamic())) return true;
  Budget unlimited;
  const reference::Bounds bounds = reference::bounds_of(terms, term, unlimited);
  return accept(bounds.lower) || accept(bounds.upper);
}

bool offer_static_queries(const Query& query, absl::FunctionRef<bool(const Query&)> accept) {
  const std::vector<Term> roots = terms_of(query);
  if (!is_gradual(roots)) return false;
  Budget unlimited;
  const std::vector<reference::Bounds> bounds = reference::bounds_of_all(*query.terms, roots, unlimited);
  // No query that admits `dynamic` has more than two operands.
  using enum BoundSide;
  constexpr std::array<std::pair<BoundSide, BoundSide>, 4> kSides{
      {{Lower, Lower}, {Upper, Upper}, {Lower, Upper}, {Upper, Lower}}};
  return std::ranges::any_of(kSides, [&](const auto& sides) {
    std::vector<Term> chosen;
    chosen.reserve(bounds.size());
    for (const reference::Bounds& operand : bounds) {
      chosen.push_back(operand.at(chosen.empty() ? sides.first : sides.second));
    }
    return accept(with_terms(query, chosen));
  });
}

}  // namespace roworacle::fuzz
