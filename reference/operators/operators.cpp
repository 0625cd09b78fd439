// A result is gathered from elements. While the operand has one that is not accounted for, all that this element shows
// (residuals.h) is added. That accounts for it, and an operand has only finitely many residuals, so the search ends.
#include "reference/operators/operators.h"

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "reference/enumeration/pruned.h"
#include "reference/membership.h"
#include "reference/operators/residuals.h"
#include "reference/substitution.h"
#include "reference/syntax/match.h"

namespace roworacle::reference {
namespace {

Term with_field(Terms& terms, const Label& label, Term type) { return terms.record({{label, type}}, Tail::open()); }

Term all_but(Terms& terms, Term type) {
  if (type->is<None>()) return terms.any();
  return type->is<Complement>() ? type->as<Complement>()->operand : terms.complement(type);
}

// The least union of residuals for which `closure_of` holds.
Construction gather(Terms& terms, Budget& budget, absl::FunctionRef<Inclusion(Term gathered)> closure_of,
                    absl::FunctionRef<Term(const Element&, Term gathered)> residual_of) {
  // Each round leaves its union in the store, and those grow.
  constexpr std::size_t kMostResiduals = 4096;
  std::vector<Term> residuals;
  while (residuals.size() < kMostResiduals) {
    const Term gathered = terms.union_of(residuals);
    const Inclusion closure = closure_of(gathered);
    const ElementPtr outside = find_witness(closure, budget);
    if (outside == nullptr) return {gathered, closure};
    residuals.push_back(residual_of(*outside, gathered));
  }
  throw OutOfBudget("the result has too many members");
}

// The argument of a pair by which the function is outside the arrow.
const Element& breaking_argument(const Element& function, const Arrow& arrow, Budget& budget) {
  for (const Pair& pair : function.as<Function>()->pairs) {
    const bool fits = pair.result && belongs(*pair.result, arrow.codomain, budget);
    if (!fits && belongs(*pair.argument, arrow.domain, budget)) return *pair.argument;
  }
  throw std::logic_error("a function is outside an arrow that none of its pairs breaks");
}

// The records of `record`, with an element of `value` at the label.
Construction overwrite(Terms& terms, Term record, const Label& label, Term value, Budget& budget) {
  const Term records = terms.intersection_of({record, terms.record({}, Tail::open())});
  Construction construction = gather(
      terms, budget, [&](Term rests) { return Inclusion{records, rests}; },
      [&](const Element& element, Term) { return rests_around(terms, record, element, label, budget); });
  construction.result = terms.intersection_of({with_field(terms, label, value), construction.result});
  return construction;
}

}  // namespace

std::optional<Inclusion> precondition(Terms& terms, const Operation& operation) {
  using Result = std::optional<Inclusion>;
  return match(
      operation, [](const Subst&) { return Result(); },
      [&](const Select& s) -> Result { return Inclusion{s.record, with_field(terms, s.label, terms.any())}; },
      [&](const Delete& d) -> Result { return Inclusion{d.record, terms.record({}, Tail::open())}; },
      [&](const Extend& e) -> Result { return Inclusion{e.record, with_field(terms, e.label, terms.absent())}; },
      [&](const Domain& d) -> Result { return Inclusion{d.function, terms.arrow(terms.none(), terms.any())}; },
      [&](const Apply& a) -> Result { return Inclusion{a.function, terms.arrow(a.argument, terms.any())}; });
}

std::optional<Inclusion> requirement(Terms& terms, const Operation& operation, Term result) {
  using Result = std::optional<Inclusion>;
  return match(
      operation, [&](const Select& s) -> Result { return Inclusion{s.record, with_field(terms, s.label, result)}; },
      [&](const Domain& d) -> Result { return Inclusion{d.function, terms.arrow(result, terms.any())}; },
      [&](const Apply& a) -> Result { return Inclusion{a.function, terms.arrow(a.argument, result)}; },
      [](const auto&) { return Result(); });
}

Construction construct(Terms& terms, const Operation& operation, Budget& budget) {
  const auto required = [&](Term result) { return *requirement(terms, operation, result); };
  return match(
      operation, [&](const Subst& s) { return Construction{substitute(terms, s.term, s.bindings), std::nullopt}; },
      [&](const Select& s) {
        return gather(terms, budget, required,
                      [&](const Element& record, Term) { return values_at(terms, s.record, record, s.label, budget); });
      },
      [&](const Delete& d) { return overwrite(terms, d.record, d.label, terms.absent(), budget); },
      [&](const Extend& e) { return overwrite(terms, e.record, e.label, e.value, budget); },
      [&](const Domain& d) {
        Construction failing = gather(
            terms, budget, [&](Term arguments) { return required(all_but(terms, arguments)); },
            [&](const Element& function, Term) { return failing_arguments(terms, d.function, function, budget); });
        return Construction{all_but(terms, failing.result), failing.closure};
      },
      [&](const Apply& a) {
        return gather(terms, budget, required, [&](const Element& function, Term results) {
          const Element& argument = breaking_argument(function, {a.argument, results}, budget);
          return results_for(terms, a.function, function, argument, budget);
        });
      });
}

}  // namespace roworacle::reference
