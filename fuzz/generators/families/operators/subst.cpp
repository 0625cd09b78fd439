// `subst`: a term that is dense in variables, and bindings that mention the bound variables again, since all bindings
// apply at once.
#include <memory>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/operands.h"
#include "fuzz/generators/families/operators/operators.h"

namespace roworacle::fuzz {

Case draw_subst(Choices& choices, const Scope& scope) {
  auto terms = std::make_shared<Terms>();
  const Features sorts = draw_variable_sorts(choices, scope.features);
  const Features further = draw_further_forms(choices, scope.features);
  Workbench bench(choices, *terms, scope.features, sorts | further | Features{Feature::Records, Feature::OpenRecords});
  favour_variables(bench);
  Kind kind;
  if (scope.features.has(Feature::Rows) && bench.has(Feature::RowVariables) && bench.chance(12)) {
    kind = {Sort::Row, bench.pick(bench.vocabulary.row_variables).lacked};
    kind.lacked.resize(bench.below(kind.lacked.size() + 1));
  } else if (scope.features.has(Feature::FieldTypes) && bench.chance(6)) {
    kind = kField;
  }
  const Term term = draw_polymorphic(bench, kind, bench.between(5, 15));
  VariableKinds variables = variables_of({&term, 1});
  // A variable that does not occur may be bound too.
  if (variables.empty() || bench.chance(4)) variables.try_emplace(Variable{Sort::Type, "z"});
  return small_is_easy({Operation{Subst{term, draw_substitution(bench, variables)}}, terms}, "subst");
}

}  // namespace roworacle::fuzz
