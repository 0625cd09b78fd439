// The queries for a term. The reference builds the exact result from elements, and a claimed one is held against
// the definition and against that, first in the direction in which a mistake is unsafe. With `dynamic` in the
// query or in the claim, each of these steps is taken for both bounds.
#include <fmt/format.h>

#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "oracle/judge/confirmation.h"
#include "oracle/judge/parts.h"
#include "oracle/judge/witness.h"
#include "reference/bounds.h"
#include "reference/operators/gradual.h"
#include "reference/operators/operators.h"
#include "reference/substitution.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"

namespace roworacle::judge {
namespace {

bool is_result_of(Term result, const Operation& operation, const Query& query) {
  const Kind kind = match(
      operation, [](const Is<Subst, Simplify, BoundOf> auto& it) { return kind_of(it.term); },
      [](const auto&) { return Kind{}; });
  if (!reference::has_kind(result, kind)) return false;
  std::vector<Term> all = terms_of(query);
  all.push_back(result);
  return !reference::variable_of_two_kinds(all);
}

// The implementation's answer, if it is `undefined` or a term of the right kind.
std::optional<Answer> claimed_result(Inquiry& inquiry, const Operation& operation, std::optional<Answer> answer) {
  if (!answer) return answer;
  const auto* failure = std::get_if<Failure>(&*answer);
  const auto* result = std::get_if<Term>(&*answer);
  if (failure != nullptr && *failure == Failure::Undefined) return answer;
  if (result != nullptr && is_result_of(*result, operation, inquiry.query())) return answer;
  inquiry.refute_implementation(Mistake::BadEvidence, "its answer is neither `undefined` nor a term of the right kind");
  return std::nullopt;
}

constexpr std::array kBothSides{BoundSide::Lower, BoundSide::Upper};

class OperationCase {
 public:
  // Takes the bounds, and throws OutOfBudget.
  OperationCase(Inquiry& inquiry, const Operation& operation, std::optional<Answer> claimed, Budget& budget)
      : inquiry_(inquiry),
        operation_(operation),
        parts_(reference::bound_by_bound(inquiry.terms(), operation, budget)),
        claimed_(std::move(claimed)),
        confirmation_(inquiry) {
    if (const Term* result = claimed_ ? std::get_if<Term>(&*claimed_) : nullptr) {
      result_ = reference::bounds_of(inquiry.terms(), *result, budget);
    }
  }

  Verdict judge(bool empty_is_undefined) {
    if (const auto precondition = reference::precondition(inquiry_.terms(), parts_.lower)) {
      if (ElementPtr outside = confirmation_.refutation_of(*precondition)) {
        return undefined(std::move(outside), *precondition);
      }
      if (!confirmation_.is_exhaustive()) return {.answer = claimed_};
      if (empty_is_undefined) return judge_by_convention();
    }
    if (claimed_ && !has_result()) {
      inquiry_.refute_implementation(Mistake::Incomplete, fmt::format("the operation is defined on every element of {}",
                                                                      bound_of("its operand", BoundSide::Lower)));
    }
    if (!inquiry_.panel().reference && !has_result()) return {};
    construct();
    if (has_result()) return judge_result();
    return is_constructed() && closures_stand() ? confirmation_.verdict_on(exact_) : Verdict{};
  }

 private:
  bool has_result() const { return result_.lower != nullptr; }
  bool is_constructed() const { return exact_ != nullptr; }
  const reference::Construction& exact(BoundSide side) const { return side == BoundSide::Lower ? lower_ : upper_; }

  // Where neither the exact result nor the claimed one has `dynamic`, one side stands for both.
  bool is_static() const { return parts_.coincide && result_.coincide(); }
  std::span<const BoundSide> sides() const { return std::span(kBothSides).first(is_static() ? 1 : 2); }

  // In words. What is static is its own bound.
  std::string bound_of(std::string_view whole, BoundSide side) const {
    return is_static() ? std::string(whole) : fmt::format("the {} of {}", name_of_bound(side), whole);
  }

  Verdict undefined(ElementPtr outside, const Inclusion& precondition) {
    if (has_result()) {
      inquiry_.refute_implementation(Mistake::Unsound,
                                     "the operation is undefined: " + describe_overlooked(*outside, precondition));
    }
    return {.status = Status::Ok,
            .answer = Failure::Undefined,
            .witness = std::move(outside),
            .witness_is_about = parts_.coincide ? "" : "in the lower bound of the operand",
            .evidence = Evidence::Witness};
  }

  void construct() {
    confirmation_.needs([&](Budget& budget) {
      Terms& terms = inquiry_.terms();
      lower_ = reference::construct(terms, parts_.lower, budget);
      upper_ = parts_.coincide ? lower_ : reference::construct(terms, parts_.upper, budget);
      exact_ = parts_.coincide ? lower_.result
                               : reference::result_between(terms, operation_, {lower_.result, upper_.result}, budget);
    });
  }

  // The precondition holds, but a result whose upper bound is empty is to be `undefined`.
  Verdict judge_by_convention() {
    construct();
    if (!is_constructed()) return has_result() ? judge_result() : Verdict{.answer = claimed_};
    if (!closures_stand()) return {.answer = claimed_};
    if (const ElementPtr element = confirmation_.refutation_of({upper_.result, inquiry_.terms().none()})) {
      if (has_result()) return judge_result();
      if (claimed_) {
        inquiry_.refute_implementation(Mistake::Incomplete,
                                       fmt::format("the operation is defined, and {} has {}",
                                                   bound_of("its result", BoundSide::Upper), print(*element)));
      }
      return confirmation_.verdict_on(exact_);
    }
    if (!confirmation_.is_exhaustive()) return {.answer = claimed_};
    if (has_result()) {
      inquiry_.refute_implementation(Mistake::Unsound, "the result is empty, so by its convention it is `undefined`");
    }
    Verdict verdict = confirmation_.verdict_on(Failure::Undefined);
    verdict.undefined_by_convention = true;
    return verdict;
  }

  // A result that is unsound in one bound and imprecise in the other is unsound.
  Verdict judge_result() {
    for (const BoundSide side : sides()) {
      if (auto verdict = objection_to_safety(side)) return *verdict;
    }
    if (!is_constructed()) return confirmation_.verdict_on(claimed_);
    const bool extra = !reference::is_greatest(operation_);
    for (const BoundSide side : sides()) {
      if (auto verdict = refuted_by_element(Mistake::Incomplete, side, extra, "")) return *verdict;
    }
    return confirmation_.verdict_on(claimed_);
  }

  std::optional<Verdict> objection_to_safety(BoundSide side) {
    const auto requirement = reference::requirement(inquiry_.terms(), parts_.at(side), result_.at(side));
    const ElementPtr unmet = requirement ? confirmation_.refutation_of(*requirement) : nullptr;
    // Where the result meets its requirement, nothing is left to show in the unsafe direction.
    if (requirement && !unmet) return std::nullopt;
    const std::string cause = requirement ? describe_overlooked(*unmet, *requirement) : "";
    if (is_constructed()) {
      if (!requirement && !closure_stands(side)) return Verdict{.answer = claimed_};
      if (auto verdict = refuted_by_element(Mistake::Unsound, side, reference::is_greatest(operation_), cause)) {
        return verdict;
      }
    }
    if (!unmet) return std::nullopt;
    return refuted(Mistake::Unsound, cause, unmet, is_static() ? "" : "in " + bound_of("the operand", side));
  }

  // Looks for an element that a bound of the result has too many, or too few.
  std::optional<Verdict> refuted_by_element(Mistake mistake, BoundSide side, bool extra, const std::string& cause) {
    const Term given = result_.at(side);
    const Term right = exact(side).result;
    const ElementPtr element = confirmation_.refutation_of(extra ? Inclusion{given, right} : Inclusion{right, given});
    if (element == nullptr) return std::nullopt;
    const std::string_view consequence = mistake == Mistake::Unsound ? "unsound" : "imprecise";
    const std::string subject = is_static() ? "it" : fmt::format("its {}", name_of_bound(side));
    return refuted(
        mistake,
        fmt::format("its result is {}: {} {} {}{}{}", consequence, subject, extra ? "should not have" : "lacks",
                    print(*element), cause.empty() ? "" : ", so ", cause),
        element, place_of_difference(side, extra));
  }

  // For Verdict::witness_is_about.
  std::string place_of_difference(BoundSide side, bool extra) const {
    const auto* asked = std::get_if<BoundOf>(&operation_);
    if (is_static() && asked == nullptr) return "";
    const std::string given = bound_of("the claimed result", side);
    const std::string right = asked != nullptr ? fmt::format("the {} of the operand", name_of_bound(asked->side))
                                               : bound_of("the exact result", side);
    return fmt::format("in {}, and not in {}", extra ? given : right, extra ? right : given);
  }

  Verdict refuted(Mistake mistake, std::string detail, ElementPtr element, std::string is_about) {
    inquiry_.refute_implementation(mistake, std::move(detail));
    Verdict verdict{
        .witness = std::move(element), .witness_is_about = std::move(is_about), .evidence = Evidence::Witness};
    if (is_constructed()) verdict.answer = exact_;
    return verdict;
  }

  // If it does not, Z3 has caught the reference out, and the inquiry has that on record.
  bool closure_stands(BoundSide side) {
    const std::optional<Inclusion>& closure = exact(side).closure;
    return !closure || confirmation_.refutation_of(*closure) == nullptr;
  }
  bool closures_stand() {
    return closure_stands(BoundSide::Lower) && (parts_.coincide || closure_stands(BoundSide::Upper));
  }

  Inquiry& inquiry_;
  const Operation& operation_;
  reference::BoundByBound parts_;
  std::optional<Answer> claimed_;
  // Those of the claimed term. Null without one.
  reference::Bounds result_;
  Confirmation confirmation_;
  // The reference's result, null until it is whole, and how each of its bounds came about.
  Term exact_ = nullptr;
  reference::Construction lower_;
  reference::Construction upper_;
};

}  // namespace

Verdict judge_operation(Inquiry& inquiry, const Operation& operation) {
  const Claim claim = inquiry.hear_implementation();
  const std::optional<Answer> claimed = claimed_result(inquiry, operation, claim.answer);
  if (!inquiry.has_checker()) return {.answer = claimed};
  std::optional<OperationCase> the_case;
  if (!inquiry.in_time([&](Budget& budget) { the_case.emplace(inquiry, operation, claimed, budget); })) {
    return {.answer = claimed, .explanation = inquiry.shortfall()};
  }
  Verdict verdict = the_case.value().judge(claim.empty_is_undefined);
  if (!verdict.answer && !inquiry.panel().reference) {
    verdict.explanation = inquiry.panel().smt ? "Z3 alone builds no result" : "the literal engine builds no result";
  }
  return verdict;
}

}  // namespace roworacle::judge
