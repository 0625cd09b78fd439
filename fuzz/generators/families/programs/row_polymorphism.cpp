#include "fuzz/generators/families/programs/row_polymorphism.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <vector>

#include "fuzz/generators/families/programs/tree.h"

namespace roworacle::fuzz {
namespace {

// Through the steps that keep the expression.
bool instantiates_a_row(const Derivation& step) {
  if (step.rule == Derivation::Rule::Syntax) return false;
  const auto binds_a_row = [](const Binding& binding) { return binding.variable.sort == Sort::Row; };
  return std::ranges::any_of(step.substitution, binds_a_row) ||
         std::ranges::any_of(step.premises, [](const DerivationPtr& premise) { return instantiates_a_row(*premise); });
}

// The expression that a premise is about, or null in a derivation that has too many.
ExpressionPtr subject_of(const Derivation& step, const ExpressionPtr& expression, std::size_t premise) {
  if (step.rule != Derivation::Rule::Syntax) return expression;
  if (const auto* global = expression->as<Global>()) return global->declaration->definition;
  if (const auto* function = expression->as<Abstraction>()) return function->body;
  const std::vector<ExpressionPtr> parts = subexpressions(*expression);
  return premise < parts.size() ? parts[premise] : nullptr;
}

}  // namespace

bool applies_row_polymorphic_function(const Query& query, const Derivation& derivation) {
  absl::flat_hash_set<const Derivation*> seen;
  for (std::vector pending{std::pair(&derivation, expression_of(query))}; !pending.empty();) {
    const auto [step, expression] = std::move(pending.back());
    pending.pop_back();
    if (!expression || !seen.insert(step).second || step->premises.empty()) continue;
    const bool is_application = step->rule == Derivation::Rule::Syntax && expression->as<Application>() != nullptr;
    if (is_application && instantiates_a_row(*step->premises.front())) return true;
    for (std::size_t i = 0; i < step->premises.size(); ++i) {
      pending.emplace_back(step->premises[i].get(), subject_of(*step, expression, i));
    }
  }
  return false;
}

}  // namespace roworacle::fuzz
