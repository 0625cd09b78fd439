// What every type of an expression holds, however many instances its derivation takes.
//
// The type that was inferred need not be the least: more instances in an application or a record operation can give a
// smaller one. So a failed premise shows that a program is ill-typed only if it fails for a lower bound too.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>

#include <cstddef>
#include <optional>
#include <utility>

#include "optimized/typing/instances.h"
#include "reference/syntax/expression.h"

namespace roworacle::optimized {

class LowerBounds {
 public:
  using Environment = absl::FunctionRef<Type(const Parameter&)>;

  LowerBounds(Workspace& workspace, FreshNames& names, Levels monomorphic, Environment environment)
      : workspace_(workspace),
        store_(workspace.store),
        names_(names),
        monomorphic_(std::move(monomorphic)),
        environment_(environment),
        instances_(workspace, scratch_, names, monomorphic_) {}

  // Each type of the expression is above an intersection of instances of the result. With a `goal`, that is so of each
  // type in a derivation that leads to the goal, which allows a larger bound. All parts of the expression have a type.
  Type of(const Expression& expression, std::optional<Type> goal = std::nullopt);

  // No intersection of instances of `bound` lies below the goal, as one of the goal's arrows or fields shows.
  bool misses_a_part(Type bound, Type goal);

 private:
  bool misses(Type bound, Type goal, std::size_t depth);
  Type bound_of(const Expression& expression, std::optional<Type> goal = std::nullopt);
  Type of_declared(const Declaration& declaration);
  Type floor_of(const Expression& expression) { return instances_.floor_of(bound_of(expression)); }
  Type of_field(Type record, LabelId label);
  Type of_result(Type function, Type argument, std::optional<Type> goal);
  std::optional<Type> indivisible_in(Type type);

  Workspace& workspace_;
  Store& store_;
  FreshNames& names_;
  Levels monomorphic_;
  Environment environment_;
  Terms scratch_;
  Instances instances_;
  // The goal has only monomorphic variables, like the environment. A derivation stays one when its other variables are
  // substituted away, so it can do with instances that have only those too.
  bool has_only_monomorphic_ = false;
  absl::flat_hash_map<const Declaration*, Type> declared_;
};

}  // namespace roworacle::optimized
