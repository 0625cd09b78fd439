#include "optimized/typing/additivity.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "optimized/typing/cleaning.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

// How a term depends on the polymorphic variables.
enum class Dependence : std::uint8_t { Constant, Additive, Other };

// Whether each operand looks at one place of an element. That of a list or of a rest looks at many.
bool distributes(Term term) {
  if (const Row* row = row_of(term)) return !row->types_its_keys();
  if (const auto* tuple = term->as<Tuple>()) return tuple->tail.rest == nullptr;
  return term->is<Cons>() || (!is_constructor(term) && !term->is<Recursion>());
}

struct Dependences {
  Dependence of(Term term) {
    if (const auto known = done.find(term); known != done.end()) return known->second;
    require_stack();
    const Dependence dependence = of_form(term);
    return done[term] = dependence;
  }

  Dependence of_form(Term term) {
    if (const auto* variable = term->as<Variable>()) {
      return polymorphic(*variable) ? Dependence::Additive : Dependence::Constant;
    }
    if (!distributes(term)) {
      const bool varies =
          std::ranges::any_of(variables_of({&term, 1}), [&](const auto& entry) { return polymorphic(entry.first); });
      return varies ? Dependence::Other : Dependence::Constant;
    }
    const Row* row = row_of(term);
    const bool tail_varies =
        row != nullptr && row->tail.form == Tail::Form::Variable && polymorphic({Sort::Row, row->tail.variable});
    std::size_t varying = tail_varies ? 1 : 0;
    const Operands parts = operands(term);
    const Roles places = roles(term);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Dependence part = of(parts[i]);
      if (part == Dependence::Constant) continue;
      if (part == Dependence::Other || places[i].contravariant) return Dependence::Other;
      ++varying;
    }
    if (varying == 0) return Dependence::Constant;
    // A product or an intersection distributes over a union in one factor at a time.
    return varying == 1 || term->is<Union>() ? Dependence::Additive : Dependence::Other;
  }

  absl::FunctionRef<bool(const Variable&)> polymorphic;
  absl::flat_hash_map<Term, Dependence> done;
};

}  // namespace

bool is_additive(Term function, absl::FunctionRef<bool(const Variable&)> polymorphic) {
  const auto* arrow = function->as<Arrow>();
  return arrow != nullptr && is_covariant(arrow->domain, polymorphic) &&
         Dependences{polymorphic, {}}.of(arrow->codomain) != Dependence::Other;
}

}  // namespace roworacle::optimized
