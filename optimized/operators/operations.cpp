#include "optimized/operators/operations.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "optimized/gradual/bounds.h"
#include "optimized/operators/operators.h"
#include "optimized/simplifier/simplifier.h"
#include "optimized/types/compiler.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

// Of a type that has the kind of the `model`.
Term term_like(Workspace& workspace, Type type, Term model, Terms& terms) {
  Simplifier simplifier(workspace, terms);
  if (model->sort != Sort::Row) return simplifier.term_of(type);
  LabelIds lacked;
  for (const Label& label : kind_of(model).lacked) lacked.push_back(workspace.store.labels().number(label));
  std::ranges::sort(lacked);
  return simplifier.row_of(type, lacked);
}

Term substitute(Workspace& workspace, const Subst& subst, Terms& terms) {
  Store& store = workspace.store;
  Compiler compiler(store, terms_of({subst}));
  const Type type = compiler.compile(subst.term, subst.term->sort);
  Assignments assignments;
  for (const Level variable : Levels(compiler.variables())) {
    store.meter().spend(subst.bindings.size() / 4);
    for (const Binding& binding : subst.bindings) {
      if (!store.info(variable).is(binding.variable)) continue;
      assignments.push_back({variable, compiler.compile(binding.term, binding.variable.sort)});
    }
  }
  return term_like(workspace, Substituter(workspace, assignments).apply(type), subst.term, terms);
}

std::vector<Type> compile_all(Store& store, const std::vector<Term>& written) {
  Compiler compiler(store, written);
  std::vector<Type> types;
  types.reserve(written.size());
  for (const Term term : written) types.push_back(compiler.compile(term, term->sort));
  return types;
}

// The operands are in written order. The operators that only rewrite a term leave its diagram as it is.
std::optional<Type> compute(Emptiness& emptiness, const Operation& operation, absl::Span<const Type> operands) {
  const auto label = [&](const Label& name) { return emptiness.store().labels().number(name); };
  const Type subject = operands.front();
  return match(
      operation, [&](const Is<Subst, Simplify, BoundOf> auto&) { return std::optional(subject); },
      [&](const Select& select) { return select_field(emptiness, subject, label(select.label)); },
      [&](const Delete& deletion) { return delete_field(emptiness, subject, label(deletion.label)); },
      [&](const Extend& extend) { return extend_record(emptiness, subject, label(extend.label), operands[1]); },
      [&](const Domain&) { return domain_of(emptiness, subject); },
      [&](const Apply&) { return apply_to_all(emptiness, subject, operands.subspan(1)); },
      [&](const Fetch& fetch) { return select_field(emptiness, subject, position(fetch.index)); },
      [&](const Insert& insert) { return insert_component(emptiness, subject, insert.index, operands[1]); },
      [&](const Remove& remove) { return remove_component(emptiness, subject, remove.index); },
      [&](const HeadOf&) { return select_field(emptiness, subject, kHead); },
      [&](const TailOf&) { return select_field(emptiness, subject, kTail); },
      [&](const Put& put) { return put_field(emptiness, subject, label(put.label), operands[1]); },
      [&](const Lookup& lookup) { return lookup_domain(emptiness, subject, lookup.domain); });
}

// The greatest subject on which an operator on records, tuples or cells is defined.
Type greatest_subject(Store& store, const Operation& operation) {
  const auto with = [&](LabelId label, Type field) {
    return store.of_part(part_with(label), store.field(label, field));
  };
  return match(
      operation, [&](const Select& select) { return with(store.labels().number(select.label), store.any()); },
      [&](const Extend& extend) { return with(store.labels().number(extend.label), store.absent()); },
      [&](const Is<Delete, Put, Lookup> auto&) { return store.of_records(kEverything); },
      [&](const Is<Fetch, Remove> auto& it) { return with(position(it.index), store.any()); },
      [&](const Insert& insert) {
        return insert.index == 0 ? with(position(0), kEverything) : with(position(insert.index - 1), store.any());
      },
      [&](const Is<HeadOf, TailOf> auto&) { return with(kHead, store.any()); },
      [&](const Is<Subst, Domain, Apply, Simplify, BoundOf> auto&) { return kEverything; });
}

std::optional<Term> gradual_result(Workspace& workspace, const Operation& operation, const std::vector<Term>& written,
                                   Terms& terms) {
  Store& store = workspace.store;
  Terms scratch;
  TermBounds bounds = bounds_of_dynamic(scratch, written);
  std::vector<Term> both;
  for (const BoundSide side : {BoundSide::Lower, BoundSide::Upper}) {
    for (const Term term : written) both.push_back(bounds.of(term, side));
  }
  std::vector<Type> compiled = compile_all(store, both);
  const absl::Span<Type> lower_operands = absl::MakeSpan(compiled).first(written.size());
  const absl::Span<Type> upper_operands = absl::MakeSpan(compiled).last(written.size());

  const std::optional<Type> lower = compute(workspace.emptiness, operation, lower_operands);
  if (!lower) return std::nullopt;
  upper_operands.front() = store.meet(upper_operands.front(), greatest_subject(store, operation));
  return term_between(workspace, *lower, compute(workspace.emptiness, operation, upper_operands).value(), terms);
}

std::optional<Term> computed_result(Workspace& workspace, const Operation& operation, Terms& terms) {
  const std::vector<Term> written = terms_of({operation});
  if (is_gradual(written)) return gradual_result(workspace, operation, written, terms);
  const std::optional<Type> result = compute(workspace.emptiness, operation, compile_all(workspace.store, written));
  if (!result) return std::nullopt;
  return term_like(workspace, *result, written.front(), terms);
}

// The term itself is an exact answer, so it stands where a plainer one would take too long.
Term plainer(Workspace& workspace, Term term, Terms& terms) {
  constexpr std::uint64_t kStepsForAnyTerm = 20'000'000;
  constexpr std::uint64_t kStepsPerSubterm = 2'000;
  const std::array roots{term};
  // `dynamic` is no row, so a row cannot be written from its bounds.
  if (term->sort == Sort::Row && is_gradual(roots)) return term;
  const std::uint64_t steps =
      std::min(kStepsForAnyTerm + kStepsPerSubterm * subterms(roots).size(), workspace.meter.budget().steps_left() / 2);
  workspace.emptiness.attempt(steps, [&] { term = computed_result(workspace, Simplify{term}, terms).value(); });
  return term;
}

}  // namespace

std::optional<Term> result_of(Workspace& workspace, const Operation& operation, Terms& terms) {
  using Result = std::optional<Term>;
  return match(
      operation, [&](const Subst& subst) -> Result { return substitute(workspace, subst, terms); },
      [&](const Simplify& simplify) -> Result { return plainer(workspace, simplify.term, terms); },
      [&](const BoundOf& bound) -> Result {
        return plainer(workspace, bounds_of_dynamic(terms, std::array{bound.term}).of(bound.term, bound.side), terms);
      },
      [&](const auto&) { return computed_result(workspace, operation, terms); });
}

}  // namespace roworacle::optimized
