// The queries for a term. The reference builds the exact result from elements, and a claimed one is held against
// the definition and against that, first in the direction in which a mistake is unsafe.
#include <fmt/format.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "oracle/judge/confirmation.h"
#include "oracle/judge/parts.h"
#include "oracle/judge/witness.h"
#include "reference/operators/operators.h"
#include "reference/substitution.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"

namespace roworacle::judge {
namespace {

bool is_result_of(Term result, const Operation& operation, const Query& query) {
  const Kind kind = match(
      operation, [](const Is<Subst, Simplify> auto& it) { return kind_of(it.term); },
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

class OperationCase {
 public:
  OperationCase(Inquiry& inquiry, const Operation& operation)
      : inquiry_(inquiry), operation_(operation), confirmation_(inquiry) {}

  Verdict judge(const std::optional<Answer>& claimed, bool empty_is_undefined) {
    const Term* result = claimed ? std::get_if<Term>(&*claimed) : nullptr;
    if (const auto precondition = reference::precondition(inquiry_.terms(), operation_)) {
      if (ElementPtr outside = confirmation_.refutation_of(*precondition)) {
        if (result != nullptr) {
          inquiry_.refute_implementation(Mistake::Unsound,
                                         "the operation is undefined: " + describe_overlooked(*outside, *precondition));
        }
        return {Status::Ok, Failure::Undefined, std::move(outside), Evidence::Witness};
      }
      if (!confirmation_.is_exhaustive()) return {.answer = claimed};
      if (empty_is_undefined) return judge_by_convention(claimed);
    }
    if (claimed && result == nullptr) {
      inquiry_.refute_implementation(Mistake::Incomplete, "the operation is defined on every element of its operand");
    }
    if (!inquiry_.panel().reference && result == nullptr) return {};
    construct();
    if (result != nullptr) return judge_result(*result);
    return exact_ && closure_stands() ? confirmation_.verdict_on(exact_->result) : Verdict{};
  }

 private:
  void construct() {
    confirmation_.needs([&](Budget& budget) { exact_ = reference::construct(inquiry_.terms(), operation_, budget); });
  }

  // The precondition holds, but an empty result is to be `undefined`.
  Verdict judge_by_convention(const std::optional<Answer>& claimed) {
    const Term* result = claimed ? std::get_if<Term>(&*claimed) : nullptr;
    construct();
    if (!exact_) return result != nullptr ? judge_result(*result) : Verdict{.answer = claimed};
    if (!closure_stands()) return {.answer = claimed};
    if (const ElementPtr element = confirmation_.refutation_of({exact_->result, inquiry_.terms().none()})) {
      if (result != nullptr) return judge_result(*result);
      if (claimed) {
        inquiry_.refute_implementation(Mistake::Incomplete,
                                       fmt::format("the operation is defined, and its result has {}", print(*element)));
      }
      return confirmation_.verdict_on(exact_->result);
    }
    if (!confirmation_.is_exhaustive()) return {.answer = claimed};
    if (result != nullptr) {
      inquiry_.refute_implementation(Mistake::Unsound, "the result is empty, so by its convention it is `undefined`");
    }
    Verdict verdict = confirmation_.verdict_on(Failure::Undefined);
    verdict.undefined_by_convention = true;
    return verdict;
  }

  Verdict judge_result(Term result) {
    const bool greatest = reference::is_greatest(operation_);
    const auto requirement = reference::requirement(inquiry_.terms(), operation_, result);
    const ElementPtr unmet = requirement ? confirmation_.refutation_of(*requirement) : nullptr;
    const std::string cause = unmet ? describe_overlooked(*unmet, *requirement) : "";
    if (!exact_) return unmet ? refuted(Mistake::Unsound, cause, unmet) : confirmation_.verdict_on(result);

    // Where the result meets its requirement, nothing is left to show in the unsafe direction.
    if (!requirement && !closure_stands()) return {.answer = result};
    if (!requirement || unmet) {
      if (auto verdict = refuted_by_element(Mistake::Unsound, result, greatest, cause)) return *verdict;
      if (unmet) return refuted(Mistake::Unsound, cause, unmet);
    }
    return refuted_by_element(Mistake::Incomplete, result, !greatest, "").value_or(confirmation_.verdict_on(result));
  }

  // Looks for an element that the result has too many, or too few.
  std::optional<Verdict> refuted_by_element(Mistake mistake, Term result, bool extra, const std::string& cause) {
    const ElementPtr element =
        confirmation_.refutation_of(extra ? Inclusion{result, exact_->result} : Inclusion{exact_->result, result});
    if (element == nullptr) return std::nullopt;
    const std::string_view consequence = mistake == Mistake::Unsound ? "unsound" : "imprecise";
    return refuted(mistake,
                   fmt::format("its result is {}: it {} {}{}{}", consequence, extra ? "should not have" : "lacks",
                               print(*element), cause.empty() ? "" : ", so ", cause),
                   element);
  }

  Verdict refuted(Mistake mistake, std::string detail, ElementPtr element) {
    inquiry_.refute_implementation(mistake, std::move(detail));
    Verdict verdict{.witness = std::move(element), .evidence = Evidence::Witness};
    if (exact_) verdict.answer = exact_->result;
    return verdict;
  }

  // If it does not, Z3 has caught the reference out, and the inquiry has that on record.
  bool closure_stands() { return !exact_->closure || confirmation_.refutation_of(*exact_->closure) == nullptr; }

  Inquiry& inquiry_;
  const Operation& operation_;
  Confirmation confirmation_;
  std::optional<reference::Construction> exact_;
};

}  // namespace

Verdict judge_operation(Inquiry& inquiry, const Operation& operation) {
  const Claim claim = inquiry.hear_implementation();
  const std::optional<Answer> claimed = claimed_result(inquiry, operation, claim.answer);
  if (!inquiry.has_checker()) return {.answer = claimed};
  Verdict verdict = OperationCase(inquiry, operation).judge(claimed, claim.empty_is_undefined);
  if (!verdict.answer && !inquiry.panel().reference) {
    verdict.explanation = inquiry.panel().smt ? "Z3 alone builds no result" : "the literal engine builds no result";
  }
  return verdict;
}

}  // namespace roworacle::judge
