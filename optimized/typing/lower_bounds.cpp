#include "optimized/typing/lower_bounds.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "optimized/operators/operators.h"
#include "optimized/operators/substitution.h"
#include "optimized/specimens/witness.h"
#include "optimized/types/compiler.h"
#include "optimized/typing/constants.h"
#include "reference/syntax/element.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// A recursive goal has parts without end.
constexpr std::size_t kDeepestPart = 4;

// Types that no type splits, as long as it has no variables but `variables`: it holds all of such a type, or nothing.
struct Indivisibles {
  // The one around this element. Null if none is known, as for a function that returns something.
  Term around(const Element& element) {
    require_stack();
    store.meter().spend();
    const Term untagged = ignoring_tags(element);
    if (untagged == nullptr || element.is<Absent>()) return untagged;
    std::vector<Term> members{untagged};
    for (const Level level : variables) {
      const VariableInfo& info = store.info(level);
      if (info.sort == Sort::Type) {
        const Term variable = terms.variable(Sort::Type, info.name);
        members.push_back(element.has_tag(Sort::Type, info.name) ? variable : terms.complement(variable));
      } else if (element.is<Entries>()) {
        // Field and row variables tell records apart, and nothing else.
        return nullptr;
      }
    }
    return terms.intersection_of(std::move(members));
  }

  Term ignoring_tags(const Element& element) {
    const auto of_record = [&](const Entries& record) -> Term {
      // No type names a key that is no label, so none holds just the records with these keys.
      if (!record.keyed.empty()) return nullptr;
      std::vector<Field> fields;
      for (const Entry& entry : record.entries) {
        fields.push_back({entry.label, around(*entry.value)});
        if (fields.back().type == nullptr) return nullptr;
      }
      return terms.record(std::move(fields), Tail::closed());
    };
    const auto of_tuple = [&](const Components& tuple) -> Term {
      std::vector<Term> components;
      for (const ElementPtr& component : tuple.components) {
        if (components.emplace_back(around(*component)) == nullptr) return nullptr;
      }
      return terms.tuple(std::move(components));
    };
    const auto of_cell = [&](const ConsCell& cell) {
      const Term head = around(*cell.head);
      const Term tail = around(*cell.tail);
      return head != nullptr && tail != nullptr ? terms.cons(head, tail) : nullptr;
    };
    const auto of_integer = [&](std::int64_t value) {
      return -Interval::kLiteralLimit <= value && value <= Interval::kLiteralLimit ? terms.integer(value) : nullptr;
    };
    // `any -> none` is below every arrow, so no combination of arrows splits it.
    const auto of_function = [&](const Function& function) {
      return function.pairs.empty() ? terms.arrow_of(std::vector(function.arity, terms.any()), terms.none()) : nullptr;
    };
    // No float has a type of its own.
    const auto of_float = [&](double) { return terms.make(Basic::Float); };
    return match(
        element.value, of_record, of_tuple, of_cell, of_integer, of_function, of_float,
        [&](const Absent&) { return terms.absent(); },
        [&](const Is<Atom, String, EmptyList> auto& constant) { return terms.make(constant); },
        [](const Other&) -> Term { return nullptr; });
  }

  Terms& terms;
  Store& store;
  const Levels& variables;
};

}  // namespace

Type LowerBounds::of(const Expression& expression, std::optional<Type> goal) {
  has_only_monomorphic_ = !goal || instances_.polymorphic_in(*goal).empty();
  declared_.clear();
  return bound_of(expression, goal);
}

// By the rule Inst, what has the goal has it with other names too. New ones can be held fixed, as they occur nowhere in
// the bound.
bool LowerBounds::misses_a_part(Type bound, Type goal) {
  const absl::Cleanup restore = [this, outer = monomorphic_] { monomorphic_ = outer; };
  Assignments renaming;
  for (const Level variable : instances_.polymorphic_in(goal)) {
    monomorphic_.push_back(names_.like(store_.info(variable)));
    renaming.push_back({variable, store_.of_variable(monomorphic_.back())});
  }
  has_only_monomorphic_ = true;
  return misses(bound, Substituter(workspace_, renaming).apply(goal), kDeepestPart);
}

// What has the type `s -> t` takes an `s` to a `t`, and what has the type `{a: t, ..}` has a field of the type `t`.
bool LowerBounds::misses(Type bound, Type goal, std::size_t depth) {
  if (!workspace_.emptiness.subtype(instances_.floor_of(bound), goal)) return true;
  if (depth == 0 || instances_.polymorphic_in(bound).empty()) return false;
  const Term written = instances_.written(goal);
  if (const auto* record = written->as<Record>()) {
    return std::ranges::any_of(record->row.fields, [&](const Field& field) {
      const LabelId label = store_.labels().number(field.label);
      const std::optional<Type> wanted = select_field(workspace_.emptiness, goal, label);
      return wanted && misses(of_field(bound, label), *wanted, depth - 1);
    });
  }
  return std::ranges::any_of(arrows_of(written), [&](const Arrow& arrow) {
    const Type domain = Compiler(store_).compile(arrow.domain);
    const Type codomain = Compiler(store_).compile(arrow.codomain);
    return misses(of_result(bound, domain, codomain), codomain, depth - 1);
  });
}

// The operators are monotone, so on lower bounds of their operands they give one of their result. The goal only
// guides the choice among bounds.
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
        const Type argument = floor_of(*e.argument);
        const auto to_goal = goal ? std::optional(instances_.arrow(argument, *goal)) : std::nullopt;
        return of_result(bound_of(*e.function, to_goal), argument, goal);
      },
      [&](const Selection& e) {
        const auto with_goal = goal ? std::optional(store_.of_records(store_.field(label(e), *goal))) : std::nullopt;
        return of_field(bound_of(*e.record, with_goal), label(e));
      },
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
  // The instances in a definition may come to have the variables of the place where it is used.
  const bool had_only_monomorphic = std::exchange(has_only_monomorphic_, has_only_monomorphic_ && outer.empty());
  const Type general =
      declaration.definition ? bound_of(*declaration.definition) : Compiler(store_).compile(declaration.assumed);
  const Assignments renaming = instances_.renaming_of(instances_.polymorphic_in(general), names_);
  monomorphic_ = std::move(outer);
  has_only_monomorphic_ = had_only_monomorphic;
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
  if (!has_only_monomorphic_ || arrows_of(instances_.written(function)).empty()) return floor;
  // No instance splits an indivisible part of the argument, so each either takes it or says nothing of it. The part
  // that tells most is one that no instance takes to the goal.
  std::optional<Type> value;
  if (goal) value = indivisible_in(store_.minus(argument, instances_.reach_of(function, *goal)));
  if (!value) value = indivisible_in(argument);
  const std::optional<Type> result = value ? instances_.least_result(function, *value) : std::nullopt;
  return store_.join(floor, result.value_or(kNothing));
}

std::optional<Type> LowerBounds::indivisible_in(Type type) {
  const ElementPtr element = find_element(workspace_, type);
  const Term part = element ? Indivisibles{scratch_, store_, monomorphic_}.around(*element) : nullptr;
  return part != nullptr ? std::optional(Compiler(store_).compile(part)) : std::nullopt;
}

}  // namespace roworacle::optimized
