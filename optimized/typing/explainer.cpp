#include "optimized/typing/explainer.h"

#include <optional>
#include <utility>

#include "optimized/operators/operators.h"
#include "optimized/simplifier/simplifier.h"
#include "optimized/specimens/witness.h"
#include "reference/syntax/printer.h"

namespace roworacle::optimized {

TypeError Explainer::mismatch(const Expression& place, std::string message, Type expected, Type found) {
  return error_at(place, std::move(message), expected, found, expected);
}

TypeError Explainer::bad_application(const Application& application, Type function, Type argument) {
  const std::optional<Type> domain = domain_of(workspace_.emptiness, function);
  if (!domain) {
    const Type functions = store_.of_functions(kEverything);
    const bool never = workspace_.emptiness.subtype(store_.meet(function, functions), kNothing);
    return mismatch(*application.function,
                    never ? "this is applied, and is not a function" : "this is applied, and may not be a function",
                    functions, function);
  }
  // A smaller function type has a larger domain.
  const Type least = instances_.floor_of(bounds_.of(*application.function));
  const Type widest = domain_of(workspace_.emptiness, least).value_or(store_.any());
  return error_at(*application.argument, "the argument is outside the function's domain", *domain, argument, widest);
}

TypeError Explainer::bad_record(const Expression& operation, const Expression& place, Type expected, Type found) {
  const auto never_in = [&](Type type) { return workspace_.emptiness.subtype(store_.meet(found, type), kNothing); };
  std::string action;
  std::string obstacle;
  if (const auto* selection = operation.as<Selection>()) {
    action = print_label(selection->label) + " is selected";
    obstacle = never_in(expected) ? "this record does not have it" : "this record may not have it";
  } else if (const auto* extension = operation.as<Extension>()) {
    action = print_label(extension->label) + " is added";
    obstacle = never_in(expected) ? "this record already has it" : "this record may already have it";
    obstacle += " (delete it first)";
  } else {
    action = print_label(operation.as<Deletion>()->label) + " is deleted";
  }
  const Type records = store_.of_records(kEverything);
  if (!workspace_.emptiness.subtype(found, records)) {
    obstacle = never_in(records) ? "this is not a record" : "this may not be a record";
  }
  return mismatch(place, "the field " + action + ", and " + obstacle, expected, found);
}

// No derivation lets the place have more than `widest`.
TypeError Explainer::error_at(const Expression& place, std::string message, Type expected, Type found, Type widest) {
  Simplifier simplifier(workspace_, terms_);
  TypeError error{place.span, std::move(message), simplifier.term_of(expected), simplifier.term_of(found)};
  error.expansion_exhausted = true;
  workspace_.emptiness.attempt(kStepsAfterFailure, [&] {
    const Type bound = bounds_.of(place, widest);
    error.misfit = find_element(workspace_, store_.minus(instances_.floor_of(bound), widest));
    error.expansion_exhausted = error.misfit == nullptr && !bounds_.misses_a_part(bound, widest);
  });
  return error;
}

}  // namespace roworacle::optimized
