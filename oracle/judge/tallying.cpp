// `tally`. Every returned substitution must be a solution. Completeness cannot be confirmed, only refuted: by a
// solution that a generator planted, or that the reference finds where the implementation has none.
#include <fmt/format.h>

#include <optional>
#include <string>
#include <utility>

#include "oracle/judge/confirmation.h"
#include "oracle/judge/parts.h"
#include "oracle/judge/solutions.h"
#include "reference/syntax/printer.h"
#include "reference/tallying/search.h"
#include "reference/tallying/solutions.h"

namespace roworacle::judge {
namespace {

class TallyCase {
 public:
  TallyCase(Inquiry& inquiry, const Tally& tally, const Substitution* planted, const Claim& claim)
      : inquiry_(inquiry), tally_(tally), planted_(planted), claim_(claim) {}

  Verdict judge_solutions(const Solutions& solutions) {
    Confirmation confirmation(inquiry_);
    for (const Substitution& solution : solutions) {
      if (const std::optional<Objection> objection = objection_to(solution, tally_, inquiry_, confirmation)) {
        inquiry_.refute_implementation(Mistake::Unsound,
                                       fmt::format("{} is no solution: {}", print(solution), objection->reason));
        Verdict verdict{.witness = objection->witness};
        if (verdict.witness) verdict.evidence = Evidence::Witness;
        if (const std::optional<Substitution> known = known_solution()) verdict.answer = Solutions{*known};
        return verdict;
      }
      if (const auto reused = reference::reused_variable(inquiry_.terms(), solution, tally_)) {
        inquiry_.refute_implementation(Mistake::BadEvidence,
                                       fmt::format("{} solves the constraints, but gives a new variable the name of {}",
                                                   print(solution), print(*reused)));
      }
    }
    Verdict verdict = confirmation.verdict_on(solutions);
    if (verdict.status != Status::Ok || planted_ == nullptr) return verdict;
    if (!is_confirmed(*planted_)) {
      verdict.explanation = "the planted substitution is not confirmed as a solution";
      return verdict;
    }
    verdict.coverage = coverage_of(*planted_, claim_, tally_, inquiry_);
    if (verdict.coverage == Coverage::Missed) {
      record_miss(verdict, fmt::format("the solution {} is an instance of none that it gives", print(*planted_)));
    }
    return verdict;
  }

  Verdict judge_unsolvable() {
    if (const std::optional<Substitution> known = known_solution()) {
      Verdict verdict{.status = Status::Ok,
                      .answer = Solutions{*known},
                      .evidence = Evidence::Exhaustive,
                      .coverage = Coverage::Missed};
      record_miss(verdict, fmt::format("it finds no solution, but {} is one", print(*known)));
      return verdict;
    }
    Verdict verdict = verdict_on_trial();
    // The time ended during the search, or before what it found was confirmed.
    const bool cut_short = inquiry_.panel().reference && (!trial_ || trial_->solution);
    verdict.status = cut_short ? Status::Unknown : Status::Ok;
    verdict.answer = Solutions{};
    verdict.certain = claim_.certain;
    return verdict;
  }

  // One solution shows that the problem is solvable, but is not the list that was asked for.
  Verdict judge_without_claim() {
    if (const std::optional<Substitution> known = known_solution()) {
      return {.answer = Solutions{*known},
              .evidence = Evidence::Exhaustive,
              .explanation = "the reference finds one solution, not all of them"};
    }
    Verdict verdict = verdict_on_trial();
    if (trial_ && !inquiry_.panel().implementation) verdict.answer = Solutions{};
    return verdict;
  }

 private:
  bool is_confirmed(const Substitution& substitution) {
    Confirmation confirmation(inquiry_);
    return !objection_to(substitution, tally_, inquiry_, confirmation) && confirmation.is_exhaustive();
  }

  std::optional<Substitution> known_solution() {
    if (planted_ != nullptr && is_confirmed(*planted_)) return *planted_;
    if (!inquiry_.panel().reference) return std::nullopt;
    inquiry_.with_reference(
        [&](Budget& budget) { trial_ = reference::find_small_solution(inquiry_.terms(), tally_, budget); });
    return trial_ && trial_->solution && is_confirmed(*trial_->solution) ? trial_->solution : std::nullopt;
  }

  Verdict verdict_on_trial() const {
    if (!trial_ || trial_->solution || trial_->rejected == 0) return {};
    return {.evidence = Evidence::Bounded,
            .bound = fmt::format("{} small substitution{}", trial_->rejected, trial_->rejected == 1 ? "" : "s")};
  }

  void record_miss(Verdict& verdict, std::string detail) {
    const bool denies_any = claim_.certain && std::get<Solutions>(*claim_.answer).empty();
    if (denies_any || !has_flexible_row_variable(tally_)) {
      inquiry_.refute_implementation(Mistake::Incomplete, std::move(detail));
      return;
    }
    verdict.known_incompleteness = true;
    verdict.explanation = "tallying is incomplete with row variables: " + detail;
  }

  Inquiry& inquiry_;
  const Tally& tally_;
  const Substitution* planted_;
  const Claim& claim_;
  std::optional<reference::Trial> trial_;
};

}  // namespace

Verdict judge_tally(Inquiry& inquiry, const Tally& tally, const Substitution* planted) {
  const Claim claim = inquiry.hear_implementation();
  const auto* solutions = claim.answer ? std::get_if<Solutions>(&*claim.answer) : nullptr;
  if (claim.answer && solutions == nullptr) {
    inquiry.refute_implementation(Mistake::BadEvidence, "its answer is no list of substitutions");
  }
  if (!inquiry.has_checker()) {
    return solutions != nullptr ? Verdict{.answer = claim.answer, .certain = claim.certain} : Verdict{};
  }
  TallyCase tally_case(inquiry, tally, planted, claim);
  if (solutions == nullptr) return tally_case.judge_without_claim();
  return solutions->empty() ? tally_case.judge_unsolvable() : tally_case.judge_solutions(*solutions);
}

}  // namespace roworacle::judge
