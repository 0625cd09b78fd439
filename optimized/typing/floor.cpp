#include "optimized/typing/floor.h"

#include <absl/container/flat_hash_map.h>

#include <utility>

#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

struct InstanceBounds {
  // Below every instance of the term, or above.
  Term of(Term term, bool lower) {
    if (const auto known = done.find({term, lower}); known != done.end()) return known->second;
    require_stack();
    if (const auto* recursion = term->as<Recursion>()) {
      const Term bound = done[{term, lower}] = terms.declare_recursion();
      Terms::define_recursion(bound, of(recursion->body, lower));
      return bound;
    }
    const Term bound = of_form(term, lower);
    return done[{term, lower}] = bound;
  }

  Term of_form(Term term, bool lower) {
    if (const auto* variable = term->as<Variable>(); variable != nullptr && polymorphic(*variable)) {
      return lower ? terms.none() : terms.top({variable->sort, {}});
    }
    Operands parts = operands(term);
    const Roles places = roles(term);
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = of(parts[i], lower != places[i].contravariant);
    const Term rebuilt = with_operands(terms, term, parts);
    const auto* record = rebuilt->as<Record>();
    if (record == nullptr || record->row.tail.form != Tail::Form::Variable) return rebuilt;
    if (!polymorphic({Sort::Row, record->row.tail.variable})) return rebuilt;
    return lower ? terms.none() : terms.record(record->row.fields, Tail::open());
  }

  Terms& terms;
  absl::FunctionRef<bool(const Variable&)> polymorphic;
  absl::flat_hash_map<std::pair<Term, bool>, Term> done;
};

}  // namespace

Term floor_of_instances(Terms& terms, Term type, absl::FunctionRef<bool(const Variable&)> polymorphic) {
  return InstanceBounds{terms, polymorphic, {}}.of(type, true);
}

}  // namespace roworacle::optimized
