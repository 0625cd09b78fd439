#include "reference/syntax/query.h"

#include <absl/functional/function_ref.h>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle {
namespace {

using Replace = absl::FunctionRef<Term(Term)>;

// An expression in which nothing is replaced stays the same object.
ExpressionPtr replace_annotations(const ExpressionPtr& expression, Replace replace) {
  require_stack();
  bool changed = false;
  const auto below = [&](const ExpressionPtr& part) {
    ExpressionPtr replaced = replace_annotations(part, replace);
    changed = changed || replaced != part;
    return replaced;
  };
  using Result = Expression::Form;
  Result form = match(
      expression->form,
      [&](const Abstraction& function) -> Result {
        const Term annotation = replace(function.annotation);
        changed = annotation != function.annotation;
        return Abstraction{annotation, function.parameter, below(function.body)};
      },
      [&](const Application& call) -> Result { return Application{below(call.function), below(call.argument)}; },
      [&](const Extension& with) -> Result { return Extension{below(with.record), with.label, below(with.value)}; },
      [&](const Selection& selection) -> Result { return Selection{below(selection.record), selection.label}; },
      [&](const Deletion& deletion) -> Result { return Deletion{below(deletion.record), deletion.label}; },
      [](const auto&) -> Result { return EmptyRecord{}; });
  return changed ? make_expression(std::move(form), expression->span) : expression;
}

void replace_terms(Query::Form& form, Replace replace) {
  const auto each = [&](auto&... terms) { ((terms = replace(terms)), ...); };
  const auto in_operation = Overloaded{[&](Subst& subst) {
                                         each(subst.term);
                                         for (Binding& binding : subst.bindings) each(binding.term);
                                       },
                                       [&](Is<Select, Delete, Lookup> auto& it) { each(it.record); },
                                       [&](Is<Extend, Put> auto& it) { each(it.record, it.value); },
                                       [&](Domain& domain) { each(domain.function); },
                                       [&](Apply& apply) {
                                         each(apply.function);
                                         for (Term& argument : apply.arguments) each(argument);
                                       },
                                       [&](Is<Fetch, Remove> auto& it) { each(it.tuple); },
                                       [&](Insert& insert) { each(insert.tuple, insert.value); },
                                       [&](Is<HeadOf, TailOf> auto& it) { each(it.cell); },
                                       [&](Is<Simplify, BoundOf> auto& it) { each(it.term); }};
  const auto in_problem = [&](Tally& tally) {
    for (Relation& constraint : tally.constraints) each(constraint.left, constraint.right);
  };
  match(
      form, [&](Is<Relation, NamedRelation> auto& relation) { each(relation.left, relation.right); },
      [&](Emptiness& emptiness) { each(emptiness.term); }, [&](Membership& membership) { each(membership.term); },
      [&](Operation& operation) { std::visit(in_operation, operation); }, in_problem,
      [&](Solvable& solvable) { in_problem(solvable.problem); },
      [&](Typed& typed) {
        typed.expression = replace_annotations(typed.expression, replace);
        each(typed.type);
      },
      [&](auto& program) { program.expression = replace_annotations(program.expression, replace); });
}

}  // namespace

bool admits_dynamic(const Query::Form& form) {
  return match(
      form, [](const Is<Relation, Emptiness, NamedRelation> auto&) { return true; },
      [](const Operation& operation) {
        return match(
            operation, [](const Is<Subst, Domain, Apply> auto&) { return false; }, [](const auto&) { return true; });
      },
      [](const auto&) { return false; });
}

std::vector<Term> terms_of(const Query& query) {
  if (const auto* relation = query.as<Relation>()) return {relation->left, relation->right};
  std::vector<Term> terms;
  Query::Form form = query.form;
  replace_terms(form, [&](Term term) { return terms.emplace_back(term); });
  return terms;
}

Query with_terms(const Query& query, const std::vector<Term>& replacements) {
  Query result = query;
  std::size_t next = 0;
  replace_terms(result.form, [&](Term) { return replacements.at(next++); });
  return result;
}

}  // namespace roworacle
