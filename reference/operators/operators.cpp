// A result is gathered from elements. While the operand has one that is not accounted for, all that this element shows
// (residuals.h) is added. That accounts for it, and an operand has only finitely many residuals, so the search ends.
#include "reference/operators/operators.h"

#include <absl/container/flat_hash_set.h>
#include <absl/functional/function_ref.h>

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

// The least union of residuals that puts the operand below `bound_of` it. The elements of a union are those of its
// members, so each is taken by itself.
Construction gather(Terms& terms, Term operand, Budget& budget, absl::FunctionRef<Term(Term gathered)> bound_of,
                    absl::FunctionRef<Term(Term member, const Element&, Term gathered)> residual_of) {
  // Each round leaves its union in the store, and those grow.
  constexpr std::size_t kMostResiduals = 4096;
  const auto* sum = operand->as<Union>();
  std::vector<Term> all;
  absl::flat_hash_set<Term> seen;
  for (const Term member : sum != nullptr ? sum->members : std::vector{operand}) {
    std::vector<Term> residuals;
    Term gathered = terms.none();
    while (const ElementPtr outside = find_witness({member, bound_of(gathered)}, budget)) {
      if (residuals.size() == kMostResiduals) throw OutOfBudget("the result has too many members");
      residuals.push_back(residual_of(member, *outside, gathered));
      gathered = terms.union_of(residuals);
      if (seen.insert(residuals.back()).second) all.push_back(residuals.back());
    }
  }
  const Term gathered = terms.union_of(std::move(all));
  return {gathered, Inclusion{operand, bound_of(gathered)}};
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
  Construction construction = gather(
      terms, record, budget, [](Term rests) { return rests; },
      [&](Term member, const Element& element, Term) {
        // A derivation is read before it is known whether its operations are defined.
        return element.is<Entries>() ? rests_around(terms, member, element, label, budget) : terms.any();
      });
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
      [&](const Apply& a) -> Result { return Inclusion{a.function, terms.arrow(a.arguments.front(), terms.any())}; });
}

std::optional<Inclusion> requirement(Terms& terms, const Operation& operation, Term result) {
  using Result = std::optional<Inclusion>;
  return match(
      operation, [&](const Select& s) -> Result { return Inclusion{s.record, with_field(terms, s.label, result)}; },
      [&](const Domain& d) -> Result { return Inclusion{d.function, terms.arrow(result, terms.any())}; },
      [&](const Apply& a) -> Result { return Inclusion{a.function, terms.arrow(a.arguments.front(), result)}; },
      [](const auto&) { return Result(); });
}

Construction construct(Terms& terms, const Operation& operation, Budget& budget) {
  const auto required = [&](Term result) { return requirement(terms, operation, result)->right; };
  return match(
      operation, [&](const Subst& s) { return Construction{substitute(terms, s.term, s.bindings), std::nullopt}; },
      [&](const Select& s) {
        return gather(terms, s.record, budget, required, [&](Term member, const Element& record, Term) {
          return values_at(terms, member, record, s.label, budget);
        });
      },
      [&](const Delete& d) { return overwrite(terms, d.record, d.label, terms.absent(), budget); },
      [&](const Extend& e) { return overwrite(terms, e.record, e.label, e.value, budget); },
      [&](const Domain& d) {
        const Construction failing = gather(
            terms, d.function, budget, [&](Term arguments) { return required(all_but(terms, arguments)); },
            [&](Term member, const Element& function, Term) {
              return failing_arguments(terms, member, function, budget);
            });
        return Construction{all_but(terms, failing.result), failing.closure};
      },
      [&](const Apply& a) {
        return gather(terms, a.function, budget, required, [&](Term member, const Element& function, Term results) {
          const Element& argument = breaking_argument(function, {a.arguments.front(), results}, budget);
          return results_for(terms, member, function, argument, budget);
        });
      });
}

}  // namespace roworacle::reference
