// `eval`, `typeof` and `typed`. An accepted program is confirmed by its derivation, and then run, which would expose a
// fault in the typing rules themselves. A rejection cannot be confirmed, and one that may be due to the bound on
// expansion establishes nothing.
#include <fmt/format.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "oracle/judge/confirmation.h"
#include "oracle/judge/parts.h"
#include "oracle/judge/witness.h"
#include "reference/calculus/evaluator.h"
#include "reference/calculus/soundness.h"
#include "reference/calculus/typing.h"
#include "reference/substitution.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/printer/expressions.h"
#include "reference/syntax/traversal.h"

namespace roworacle::judge {
namespace {

// A misfit says that no instance fits, so it must be in each instance of the type found. This one gives the largest
// value to each type and field variable that the program does not write, and that is therefore polymorphic.
Term instance_with_tops(Inquiry& inquiry, const Expression& program, Term found) {
  std::vector<Term> written = terms_of(inquiry.query());
  for (const Declaration* declaration : printer::preamble_of(program).declarations) {
    if (!declaration->definition) continue;
    const std::vector<Term> annotations = terms_of(Query{TypeOf{declaration->definition}, declaration->terms});
    written.insert(written.end(), annotations.begin(), annotations.end());
  }
  const VariableKinds monomorphic = variables_of(written);
  Substitution tops;
  for (const auto& [variable, kind] : variables_of({&found, 1})) {
    if (variable.sort == Sort::Row || monomorphic.contains(variable)) continue;
    tops.push_back({variable, inquiry.terms().top(kind)});
  }
  return reference::substitute(inquiry.terms(), found, tops);
}

Verdict judge_rejection(Inquiry& inquiry, const Claim& claim, const Expression& program) {
  Verdict verdict{.status = Status::Ok, .answer = claim.answer, .type_error = claim.type_error};
  if (is_open_rejection(verdict)) {
    verdict.status = Status::Unknown;
    verdict.explanation = "no typing was found within the bound on expansion, but one may exist";
  }
  if (!verdict.type_error || !verdict.type_error->misfit) return verdict;
  TypeError& error = *verdict.type_error;
  const bool has_types = error.found != nullptr && error.expected != nullptr;
  const std::optional<bool> holds = has_types ? inquiry.refutes(*error.misfit, {error.found, error.expected}) : false;
  if (holds == false) inquiry.refute_implementation(Mistake::BadEvidence, describe_rejected(*error.misfit));
  if (holds != true) {
    error.misfit = nullptr;
    return verdict;
  }
  const Term instance = instance_with_tops(inquiry, program, error.found);
  if (inquiry.refutes(*error.misfit, {instance, error.expected}) == false) {
    inquiry.refute_implementation(Mistake::BadEvidence,
                                  fmt::format("its misfit {} is not in the instance {} of {}", print(*error.misfit),
                                              print(instance), print(error.found)));
    error.misfit = nullptr;
  }
  return verdict;
}

Verdict judge_derivation(Inquiry& inquiry, const Claim& claim, const Expression& expression, Term type) {
  if (!claim.derivation) return {.answer = claim.answer, .explanation = "no derivation comes with the answer"};
  Confirmation confirmation(inquiry);
  std::vector<reference::Obligation> obligations;
  try {
    confirmation.needs([&](Budget& budget) {
      obligations = reference::obligations_of(inquiry.terms(), *claim.derivation, expression, type, budget);
    });
  } catch (const reference::BrokenDerivation& broken) {
    inquiry.refute_implementation(Mistake::BadEvidence, fmt::format("its derivation is wrong: {}", broken.what()));
    return {};
  }
  for (const auto& [inclusion, rule] : obligations) {
    if (ElementPtr witness = confirmation.refutation_of(inclusion)) {
      inquiry.refute_implementation(Mistake::BadEvidence, fmt::format("its derivation is wrong: in the rule {}, {}",
                                                                      rule, describe_overlooked(*witness, inclusion)));
      return {.witness = std::move(witness), .evidence = Evidence::Witness};
    }
  }
  return confirmation.verdict_on(claim.answer);
}

// `denial` is the answer that rejects the program.
Verdict judge_acceptance(Inquiry& inquiry, const Claim& claim, const ExpressionPtr& expression, Term type,
                         Answer denial) {
  if (!inquiry.has_checker()) return {.answer = claim.answer};
  Verdict verdict = judge_derivation(inquiry, claim, *expression, type);
  std::optional<reference::Violation> violation;
  if (inquiry.panel().reference) {
    inquiry.with_reference(
        [&](Budget& budget) { violation = reference::find_violation(inquiry.terms(), expression, type, budget); });
  }
  if (!violation) return verdict;

  if (violation->redex) {
    inquiry.refute_implementation(Mistake::Unsound,
                                  fmt::format("it accepts a program that is stuck at `{}`", print(*violation->redex)));
    verdict = {.evidence = Evidence::Exhaustive};
  } else {
    inquiry.refute_implementation(Mistake::Unsound, fmt::format("the program's result {} is not in its type {}",
                                                                print(*violation->result), print(violation->instance)));
    verdict = {.witness = violation->result, .evidence = Evidence::Witness};
  }
  // A program that runs may still have another type than the one inferred.
  if (violation->redex || std::holds_alternative<bool>(denial)) verdict.answer = std::move(denial);
  verdict.testimonies.push_back({std::string(kReferenceEngine), verdict.answer, verdict.evidence});
  if (inquiry.panel().smt)
    verdict.testimonies.push_back({.engine = std::string(kSmtEngine), .detail = "it runs no program"});
  return verdict;
}

Verdict unanswered_typing(Inquiry& inquiry, const Claim& claim) {
  if (claim.answer) inquiry.refute_implementation(Mistake::BadEvidence, "its answer does not suit the query");
  if (inquiry.panel().implementation) return {};
  return {.explanation = "only the optimized engine infers types"};
}

}  // namespace

Verdict judge_type_of(Inquiry& inquiry, const TypeOf& query) {
  const Claim claim = inquiry.hear_implementation();
  const auto* type = claim.answer ? std::get_if<Term>(&*claim.answer) : nullptr;
  const auto* failure = claim.answer ? std::get_if<Failure>(&*claim.answer) : nullptr;
  if (failure != nullptr && *failure == Failure::IllTyped) return judge_rejection(inquiry, claim, *query.expression);
  if (type == nullptr || (*type)->sort != Sort::Type) return unanswered_typing(inquiry, claim);
  return judge_acceptance(inquiry, claim, query.expression, *type, Failure::IllTyped);
}

Verdict judge_typed(Inquiry& inquiry, const Typed& query) {
  const Claim claim = inquiry.hear_implementation();
  const auto* accepted = claim.answer ? std::get_if<bool>(&*claim.answer) : nullptr;
  if (accepted == nullptr) return unanswered_typing(inquiry, claim);
  return *accepted ? judge_acceptance(inquiry, claim, query.expression, query.type, false)
                   : judge_rejection(inquiry, claim, *query.expression);
}

// The reduction rules are the definition, so no other engine is asked.
Verdict judge_evaluation(Inquiry& inquiry, const Eval& query) {
  if (!inquiry.panel().reference) return {.explanation = "only the reference evaluates"};
  std::optional<reference::Evaluation> run;
  if (!inquiry.with_reference([&](Budget& budget) { run = reference::evaluate(query.expression, budget); })) {
    return {.explanation = inquiry.shortfall()};
  }
  using Outcome = reference::Evaluation::Outcome;
  if (run->outcome == Outcome::Assumed) {
    return {.explanation = fmt::format("`{}` is only assumed, and has no value", print(*run->expression))};
  }
  Verdict verdict{.status = Status::Ok, .answer = run->expression, .evidence = Evidence::Exhaustive};
  if (run->outcome == Outcome::Stuck) verdict.answer = Failure::Stuck;
  return verdict;
}

}  // namespace roworacle::judge
