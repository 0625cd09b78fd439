// A result is gathered from elements. While the operand has one that is not accounted for, all that this element shows
// (residuals.h) is added. That accounts for it, and an operand has only finitely many residuals, so the search ends.
#include "reference/operators/operators.h"

#include <absl/container/flat_hash_set.h>
#include <absl/functional/function_ref.h>

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "reference/bounds.h"
#include "reference/enumeration/pruned.h"
#include "reference/leaves.h"
#include "reference/membership.h"
#include "reference/operators/residuals.h"
#include "reference/substitution.h"
#include "reference/syntax/match.h"

namespace roworacle::reference {
namespace {

Term with_field(Terms& terms, const Label& label, Term type) { return terms.record({{label, type}}, Tail::open()); }

Term at_least(Terms& terms, std::size_t length) { return terms.tuple(std::vector(length, terms.any()), Tail::open()); }

Term with_component(Terms& terms, std::size_t index, Term type) {
  std::vector components(index, terms.any());
  components.push_back(type);
  return terms.tuple(std::move(components), Tail::open());
}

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
  const Term first_bound = bound_of(terms.none());
  for (const Term member : sum != nullptr ? sum->members : std::vector{operand}) {
    std::vector<Term> residuals;
    Term gathered = terms.none();
    Term bound = first_bound;
    while (const ElementPtr outside = find_witness({member, bound}, budget)) {
      if (residuals.size() == kMostResiduals) throw OutOfBudget("the result has too many members");
      residuals.push_back(residual_of(member, *outside, gathered));
      gathered = terms.union_of(residuals);
      bound = bound_of(gathered);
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

// The residuals at the keys of the domain whose values are not among those gathered.
Term further_values(Terms& terms, Term type, const Element& record, KeyDomain domain, Term gathered, Budget& budget) {
  const auto is_further = [&](const Element& value) {
    return !value.is<Absent>() && !belongs(value, gathered, budget);
  };
  std::vector<Term> residuals;
  for (const auto& [label, value] : record.as<Entries>()->entries) {
    if (domain == KeyDomain::Atom && is_further(*value))
      residuals.push_back(values_at(terms, type, record, label, budget));
  }
  for (const KeyedEntry& entry : record.as<Entries>()->keyed) {
    if (domain_of_key(*entry.key) == domain && is_further(*entry.value)) {
      residuals.push_back(values_at(terms, type, record, entry, budget));
    }
  }
  if (residuals.empty()) throw std::logic_error("a record is outside a key domain that none of its keys breaks");
  return terms.union_of(std::move(residuals));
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

// The residuals see no tag of the tuple, so they hold what has the same components. Each leaf is then widened.
Construction insert_component(Terms& terms, const Insert& insert, Budget& budget) {
  Construction construction = gather(
      terms, insert.tuple, budget, [](Term tuples) { return tuples; },
      [&](Term member, const Element& tuple, Term) { return tuples_tagged_like(terms, member, tuple, budget); });
  const Term widened = replace_leaves(terms, construction.result, budget, [&](Term leaf) {
    if (!leaf->is<Tuple>()) return leaf;
    std::optional<Tuple> tuple = spelled_out(terms, *leaf->as<Tuple>(), insert.index, budget);
    if (!tuple) return terms.none();
    tuple->components.insert(tuple->components.begin() + static_cast<std::ptrdiff_t>(insert.index), terms.any());
    return terms.make(std::move(*tuple));
  });
  construction.result = terms.intersection_of({with_component(terms, insert.index, insert.value), widened});
  return construction;
}

// No leaf of the residuals looks at the component, so each can drop it.
Construction remove_component(Terms& terms, const Remove& remove, Budget& budget) {
  Construction construction = gather(
      terms, remove.tuple, budget, [](Term tuples) { return tuples; },
      [&](Term member, const Element& tuple, Term) {
        return components_around(terms, member, tuple, remove.index, budget);
      });
  const Term narrowed = replace_leaves(terms, construction.result, budget, [&](Term leaf) {
    if (!leaf->is<Tuple>()) return leaf;
    Tuple tuple = *leaf->as<Tuple>();
    tuple.components.erase(tuple.components.begin() + static_cast<std::ptrdiff_t>(remove.index));
    return terms.make(std::move(tuple));
  });
  construction.result = terms.intersection_of({at_least(terms, remove.index), narrowed});
  return construction;
}

}  // namespace

std::optional<Inclusion> precondition(Terms& terms, const Operation& operation) {
  using Result = std::optional<Inclusion>;
  return match(
      operation, [](const Is<Subst, Simplify, BoundOf> auto&) { return Result(); },
      [&](const Select& s) -> Result { return Inclusion{s.record, with_field(terms, s.label, terms.any())}; },
      [&](const Is<Delete, Put, Lookup> auto& it) -> Result {
        return Inclusion{it.record, terms.record({}, Tail::open())};
      },
      [&](const Extend& e) -> Result { return Inclusion{e.record, with_field(terms, e.label, terms.absent())}; },
      [&](const Domain& d) -> Result { return Inclusion{d.function, terms.arrow(terms.none(), terms.any())}; },
      [&](const Apply& a) -> Result { return Inclusion{a.function, terms.arrow_of(a.arguments, terms.any())}; },
      [&](const Is<Fetch, Remove> auto& it) -> Result { return Inclusion{it.tuple, at_least(terms, it.index + 1)}; },
      [&](const Insert& i) -> Result { return Inclusion{i.tuple, at_least(terms, i.index)}; },
      [&](const Is<HeadOf, TailOf> auto& it) -> Result {
        return Inclusion{it.cell, terms.cons(terms.any(), terms.any())};
      });
}

std::optional<Inclusion> requirement(Terms& terms, const Operation& operation, Term result) {
  using Result = std::optional<Inclusion>;
  return match(
      operation, [&](const Select& s) -> Result { return Inclusion{s.record, with_field(terms, s.label, result)}; },
      [&](const Domain& d) -> Result { return Inclusion{d.function, terms.arrow(result, terms.any())}; },
      [&](const Apply& a) -> Result { return Inclusion{a.function, terms.arrow_of(a.arguments, result)}; },
      [&](const Fetch& f) -> Result { return Inclusion{f.tuple, with_component(terms, f.index, result)}; },
      [&](const HeadOf& h) -> Result { return Inclusion{h.cell, terms.cons(result, terms.any())}; },
      [&](const TailOf& t) -> Result { return Inclusion{t.cell, terms.cons(terms.any(), result)}; },
      [&](const Lookup& l) -> Result {
        return Inclusion{l.record, terms.record({}, Tail::open(), {{l.domain, result}})};
      },
      [](const Is<Subst, Delete, Extend, Insert, Remove, Put, Simplify, BoundOf> auto&) { return Result(); });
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
      // What a deletion leaves has no more for an extension to forget, so `put` takes one pass.
      [&](const Is<Extend, Put> auto& it) { return overwrite(terms, it.record, it.label, it.value, budget); },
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
          const Element& argument = breaking_argument(function, *asked_of_pairs(terms, required(results)), budget);
          return results_for(terms, member, function, argument, budget);
        });
      },
      [&](const Fetch& f) {
        return gather(terms, f.tuple, budget, required, [&](Term member, const Element& tuple, Term) {
          return components_at(terms, member, tuple, f.index, budget);
        });
      },
      [&](const Insert& i) { return insert_component(terms, i, budget); },
      [&](const Remove& r) { return remove_component(terms, r, budget); },
      [&](const HeadOf& h) {
        return gather(terms, h.cell, budget, required,
                      [&](Term member, const Element& cell, Term) { return heads_for(terms, member, cell, budget); });
      },
      [&](const TailOf& t) {
        return gather(terms, t.cell, budget, required,
                      [&](Term member, const Element& cell, Term) { return tails_for(terms, member, cell, budget); });
      },
      [&](const Lookup& l) {
        return gather(terms, l.record, budget, required, [&](Term member, const Element& record, Term values) {
          return further_values(terms, member, record, l.domain, values, budget);
        });
      },
      [](const Simplify& s) { return Construction{s.term, std::nullopt}; },
      [&](const BoundOf& b) { return Construction{bounds_of(terms, b.term, budget).at(b.side), std::nullopt}; });
}

}  // namespace roworacle::reference
