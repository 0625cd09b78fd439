#include "reference/syntax/expression.h"

#include <absl/container/flat_hash_set.h>

#include "reference/syntax/deep.h"

namespace roworacle {

ExpressionPtr make_expression(Expression::Form form, Span span) {
  return make_deep(Expression{std::move(form), std::move(span)});
}

std::vector<Arrow> arrows_of(Term annotation) {
  std::vector<Arrow> arrows;
  absl::flat_hash_set<Term> seen;
  std::vector<Term> pending{annotation};
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    if (!seen.insert(term).second) continue;
    if (const auto* arrow = term->as<Arrow>()) {
      arrows.push_back(*arrow);
    } else if (const auto* meet = term->as<Intersection>()) {
      pending.insert(pending.end(), meet->members.rbegin(), meet->members.rend());
    } else if (const auto* recursion = term->as<Recursion>()) {
      pending.push_back(recursion->body);
    } else {
      return {};
    }
  }
  return arrows;
}

}  // namespace roworacle
