#include "optimized/typing/lower_bounds.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "optimized/emptiness/witness.h"
#include "optimized/operators/operators.h"
#include "optimized/typing/constants.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// The type that holds this value and no other, whatever its tags. Null if there is none, as for a float or a function.
Term singleton_of(Terms& terms, Meter& meter, const Element& element) {
  require_stack();
  meter.spend();
  const auto of_record = [&](const Entries& record) -> Term {
    std::vector<Field> fields;
    for (const Entry& entry : record.entries) {
      fields.push_back({entry.label, singleton_of(terms, meter, *entry.value)});
      if (fields.back().type == nullptr) return nullptr;
    }
    return terms.record(std::move(fields), Tail::closed());
  };
  const auto of_integer = [&](std::int64_t value) {
    return -Interval::kLiteralLimit <= value && value <= Interval::kLiteralLimit ? terms.integer(value) : nullptr;
  };
  return match(
      element.value, of_record, of_integer, [&](const Absent&) { return terms.absent(); },
      [&](const Atom& atom) { return terms.make(atom); }, [&](const String& string) { return terms.make(string); },
      [](const auto&) -> Term { return nullptr; });
}

}  // namespace

Type LowerBounds::of(const Expression& expression, std::optional<Type> goal) {
  aim_at(goal);
  return bound_of(expression, goal);
}

bool LowerBounds::lacks_an_arrow(Type bound, Type goal) {
  aim_at(goal);
  return std::ranges::any_of(arrows_of(instances_.written(goal)), [&](const Arrow& arrow) {
    const Type domain = Compiler(store_).compile(arrow.domain);
    const Type codomain = Compiler(store_).compile(arrow.codomain);
    // The variables of a goal are fixed. Here they would pass for polymorphic ones.
    if (!instances_.polymorphic_in(domain).empty()) return false;
    return !workspace_.emptiness.subtype(instances_.floor_of(of_result(bound, domain, codomain)), codomain);
  });
}

void LowerBounds::aim_at(std::optional<Type> goal) {
  is_ground_ = monomorphic_.empty() && (!goal || workspace_.occurrences.in(*goal).variables.empty());
  declared_.clear();
}

// The operators are monotone, so on lower bounds of their operands they give one of their result.
Type LowerBounds::bound_of(const Expression& expression, std::optional<Type> goal) {
  require_stack();
  store_.meter().spend();
  Emptiness& emptiness = workspace_.emptiness;
  const auto compiled = [&](Term term) { return Compiler(store_).compile(term); };
  const auto label = [&](const auto& operation) { return store_.labels().number(operation.label); };
  return match(
      expression.form, [&](const Constant& constant) { return compiled(type_of_constant(scratch_, constant)); },
      [&](const EmptyRecord&) { return compiled(scratch_.record({}, Tail::closed())); },
      [&](const Parameter& parameter) { return environment_(parameter); },
      [&](const Global& global) { return of_declared(*global.declaration); },
      [&](const Abstraction& function) { return compiled(function.annotation); },
      [&](const Application& e) {
        const Type function = bound_of(*e.function);
        return of_result(function, floor_of(*e.argument), goal);
      },
      [&](const Selection& e) { return of_field(bound_of(*e.record), label(e)); },
      [&](const Deletion& e) {
        const Type record = floor_of(*e.record);
        return delete_field(emptiness, record, label(e)).value_or(kNothing);
      },
      [&](const Extension& e) {
        const Type record = floor_of(*e.record);
        const Type value = bound_of(*e.value);
        return extend_record(emptiness, record, label(e), value).value_or(kNothing);
      });
}

Type LowerBounds::of_declared(const Declaration& declaration) {
  if (const auto known = declared_.find(&declaration); known != declared_.end()) return known->second;
  Levels outer = std::exchange(monomorphic_, {});
  const Type general =
      declaration.definition ? bound_of(*declaration.definition) : Compiler(store_).compile(declaration.assumed);
  const Assignments renaming = instances_.renaming_of(instances_.polymorphic_in(general), names_);
  monomorphic_ = std::move(outer);
  const Type renamed = Substituter(workspace_, renaming).apply(general);
  return declared_[&declaration] = renamed;
}

// Instances of one record meet field by field, so unless they may be disjoint, the field keeps its variables.
Type LowerBounds::of_field(Type record, LabelId label) {
  const Type floor = instances_.floor_of(record);
  if (floor != record && instances_.written(record)->is<Record>() && !workspace_.emptiness.subtype(floor, kNothing)) {
    if (const std::optional<Type> field = select_field(workspace_.emptiness, record, label)) return *field;
  }
  return select_field(workspace_.emptiness, floor, label).value_or(kNothing);
}

// The argument has no polymorphic variable. Where no instances apply to it, the result is above every type.
Type LowerBounds::of_result(Type function, Type argument, std::optional<Type> goal) {
  Type floor = apply_function(workspace_.emptiness, instances_.floor_of(function), argument).value_or(kEverything);
  if (instances_.polymorphic_in(function).empty()) return floor;
  if (instances_.is_additive(function)) return instances_.least_result(function, argument).value_or(floor);
  // Often it is only a variable that the result lacks which keeps the function from being additive.
  if (const Type widest = instances_.with_widest_domain(function); instances_.is_additive(widest)) {
    floor = instances_.least_result(widest, argument).value_or(floor);
  }
  if (!is_ground_ || arrows_of(instances_.written(function)).empty()) return floor;
  // Instances without variables cannot split one value, so each of them either takes it or says nothing of it. The
  // value that tells most is one that no instance takes to the goal.
  std::optional<Type> value;
  if (goal) value = one_value_of(store_.minus(argument, instances_.reach_of(function, *goal)));
  if (!value) value = one_value_of(argument);
  const std::optional<Type> result = value ? instances_.least_result(function, *value) : std::nullopt;
  return store_.join(floor, result.value_or(kNothing));
}

std::optional<Type> LowerBounds::one_value_of(Type type) {
  const ElementPtr element = find_element(workspace_.emptiness, type);
  const Term singleton = element ? singleton_of(scratch_, store_.meter(), *element) : nullptr;
  return singleton != nullptr ? std::optional(Compiler(store_).compile(singleton)) : std::nullopt;
}

}  // namespace roworacle::optimized
