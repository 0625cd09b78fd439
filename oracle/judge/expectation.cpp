// Answers against what the author of a query expected.
#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "oracle/judge/parts.h"
#include "oracle/judge/renaming.h"
#include "reference/bounds.h"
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

// `where` names the bound, if that needs saying.
Fit fit_of_static_terms(Inquiry& inquiry, Term answer, Term expected, std::string_view where) {
  if (answer == expected) return {};
  const Search extra = inquiry.compare({answer, expected});
  if (extra.witness) return {Status::Unexpected, fmt::format("only the answer has {}{}", print(*extra.witness), where)};
  const Search missing = inquiry.compare({expected, answer});
  if (missing.witness) {
    return {Status::Unexpected, fmt::format("the answer lacks {}{}", print(*missing.witness), where)};
  }
  if (weaker(extra, missing).outcome == Search::Outcome::Exhausted) return {};
  return {Status::Unknown, "the engines cannot tell whether the answer is equivalent"};
}

// Up to equivalence, in both bounds.
Fit fit_of_terms(Inquiry& inquiry, Term answer, Term expected) {
  if (answer == expected) return {};
  if (!have_one_kind(answer, expected)) return {Status::Unexpected, "the answer has another kind"};
  std::vector<reference::Bounds> both;
  const auto take_bounds = [&](Budget& budget) {
    both = reference::bounds_of_all(inquiry.terms(), std::array{answer, expected}, budget);
  };
  if (!inquiry.in_time(take_bounds)) return {Status::Unknown, inquiry.shortfall()};
  if (both[0].coincide() && both[1].coincide()) return fit_of_static_terms(inquiry, answer, expected, "");
  Fit lower = fit_of_static_terms(inquiry, both[0].lower, both[1].lower, " in its lower bound");
  if (lower.status == Status::Unexpected) return lower;
  Fit upper = fit_of_static_terms(inquiry, both[0].upper, both[1].upper, " in its upper bound");
  return upper.status == Status::Ok ? lower : upper;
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
