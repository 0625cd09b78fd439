// Answers against what the author of a query expected.
#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>
#include <utility>

#include "oracle/judge/parts.h"
#include "oracle/judge/renaming.h"
#include "reference/calculus/evaluator.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"

namespace roworacle::judge {
namespace {

struct Fit {
  Status status = Status::Ok;
  std::string reason;
};

Fit fit_if(bool met) { return {met ? Status::Ok : Status::Unexpected}; }

bool have_one_kind(Term left, Term right) {
  if (left->sort != Sort::Row && right->sort != Sort::Row) return true;
  return left->sort != right->sort || kind_of(left) == kind_of(right);
}

// Up to equivalence.
Fit fit_of_terms(Inquiry& inquiry, Term answer, Term expected) {
  if (answer == expected) return {};
  if (!have_one_kind(answer, expected)) return {Status::Unexpected, "the answer has another kind"};
  const Search extra = inquiry.compare({answer, expected});
  if (extra.witness) return {Status::Unexpected, fmt::format("only the answer has {}", print(*extra.witness))};
  const Search missing = inquiry.compare({expected, answer});
  if (missing.witness) return {Status::Unexpected, fmt::format("the answer lacks {}", print(*missing.witness))};
  if (weaker(extra, missing).outcome == Search::Outcome::Exhausted) return {};
  return {Status::Unknown, "the engines cannot tell whether the answer is equivalent"};
}

// The names of an inferred type's variables mean nothing.
Fit fit_of_inferred_types(Inquiry& inquiry, Term answer, Term expected) {
  if (variables_of(std::array{answer, expected}).empty()) return fit_of_terms(inquiry, answer, expected);
  const std::optional<bool> equivalent = equivalent_up_to_renaming(inquiry, answer, expected);
  if (!equivalent) return {Status::Unknown, "the engines cannot tell whether the answer is equivalent"};
  return *equivalent ? Fit{} : Fit{Status::Unexpected, "no renaming makes the answer equivalent"};
}

Fit fit_of_values(const Expression& answer, const Expression& expected) {
  // The comparison goes no further than the expected value, which was written out.
  Budget budget;
  try {
    return fit_if(reference::same_value(answer, expected, budget));
  } catch (const OutOfBudget& reason) {
    return {Status::Unknown, reason.what()};
  }
}

Fit fit_of(Inquiry& inquiry, const Answer& answer, const Expectation& expectation) {
  return std::visit(Overloaded{[](bool given, bool expected) { return fit_if(given == expected); },
                               [](Failure given, Failure expected) { return fit_if(given == expected); },
                               [](const Solutions& given, Solvability expected) {
                                 return fit_if(given.empty() == (expected == Solvability::Unsolvable));
                               },
                               [&](Term given, Term expected) {
                                 const bool inferred = inquiry.query().as<TypeOf>() != nullptr;
                                 return (inferred ? fit_of_inferred_types : fit_of_terms)(inquiry, given, expected);
                               },
                               [](const ExpressionPtr& given, const ExpressionPtr& expected) {
                                 return fit_of_values(*given, *expected);
                               },
                               [](const auto&, const auto&) { return fit_if(false); }},
                    answer, expectation);
}

}  // namespace

void hold_against(const Expectation& expectation, Inquiry& inquiry, Verdict& verdict) {
  // Whoever expects a term knows nothing of the implementation's conventions.
  const bool means_none = verdict.undefined_by_convention && std::holds_alternative<Term>(expectation);
  const Fit fit = fit_of(inquiry, means_none ? Answer(inquiry.terms().none()) : verdict.answer.value(), expectation);
  if (fit.status == Status::Ok) return;
  verdict.status = fit.status;
  verdict.explanation =
      fmt::format("expected {}{}{}", print(expectation), fit.reason.empty() ? "" : ", but ", fit.reason);
}

}  // namespace roworacle::judge
