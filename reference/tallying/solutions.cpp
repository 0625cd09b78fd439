#include "reference/tallying/solutions.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "reference/substitution.h"
#include "reference/syntax/printer.h"

namespace roworacle::reference {

std::vector<Term> sides_of(const Tally& tally) {
  std::vector<Term> sides;
  for (const Relation& constraint : tally.constraints) sides.insert(sides.end(), {constraint.left, constraint.right});
  return sides;
}

VariableKinds flexible_variables(const Tally& tally) {
  VariableKinds variables = variables_of(sides_of(tally));
  for (const Variable& variable : tally.fixed) variables.erase(variable);
  return variables;
}

std::optional<std::string> misfit_of(const Substitution& substitution, const Tally& tally) {
  std::vector<Term> all = sides_of(tally);
  const VariableKinds kinds = variables_of(all);
  std::set<Variable> bound;
  for (const auto& [variable, term] : substitution) {
    if (std::ranges::find(tally.fixed, variable) != tally.fixed.end()) {
      return fmt::format("it binds {}, which is fixed", print(variable));
    }
    if (!bound.insert(variable).second) return fmt::format("it binds {} twice", print(variable));
    const auto kind = kinds.find(variable);
    if (kind == kinds.end()) continue;
    if (!has_kind(term, kind->second)) return fmt::format("it binds {} to a term of another kind", print(variable));
    all.push_back(term);
  }
  if (const auto variable = variable_of_two_kinds(all)) return fmt::format("it gives {} two kinds", print(*variable));
  return std::nullopt;
}

std::optional<Variable> reused_variable(Terms& terms, const Substitution& substitution, const Tally& tally) {
  const VariableKinds kinds = variables_of(sides_of(tally));
  std::vector<Term> images;
  std::set<Variable> replaced;
  for (const auto& [variable, term] : substitution) {
    const auto kind = kinds.find(variable);
    if (kind == kinds.end() || term == term_of(terms, variable, kind->second)) continue;
    images.push_back(term);
    replaced.insert(variable);
  }
  for (const auto& [variable, kind] : variables_of(images)) {
    if (replaced.contains(variable)) return variable;
  }
  return std::nullopt;
}

std::vector<Inclusion> inclusions_under(Terms& terms, const Substitution& substitution, const Tally& tally) {
  const std::vector<Term> sides = substitute_all(terms, sides_of(tally), substitution);
  std::vector<Inclusion> inclusions;
  for (std::size_t i = 0; i < tally.constraints.size(); ++i) {
    const Term left = sides[2 * i];
    const Term right = sides[2 * i + 1];
    if (tally.constraints[i].comparison != Comparison::Supertype) inclusions.push_back({left, right});
    if (tally.constraints[i].comparison != Comparison::Subtype) inclusions.push_back({right, left});
  }
  return inclusions;
}

}  // namespace roworacle::reference
