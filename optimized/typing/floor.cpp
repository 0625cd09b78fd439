#include "optimized/typing/floor.h"

#include <array>

#include "optimized/types/term_bounds.h"

namespace roworacle::optimized {

Term floor_of_instances(Terms& terms, Term type, absl::FunctionRef<bool(const Variable&)> polymorphic) {
  const auto varies = [&](Term term) {
    if (const auto* variable = term->as<Variable>()) return polymorphic(*variable);
    const auto* record = term->as<Record>();
    return record != nullptr && record->row.tail.form == Tail::Form::Variable &&
           polymorphic({Sort::Row, record->row.tail.variable});
  };
  const auto extreme = [&](Term term, BoundSide side) {
    if (side == BoundSide::Lower) return terms.none();
    if (const auto* variable = term->as<Variable>()) return terms.top({variable->sort, {}});
    return terms.record(term->as<Record>()->row.fields, Tail::open());
  };
  return TermBounds(terms, std::array{type}, varies, extreme).lower(type);
}

}  // namespace roworacle::optimized
