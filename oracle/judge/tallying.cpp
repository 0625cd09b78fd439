// `tally` and `solvable`. Every returned substitution must be a solution. Completeness cannot be confirmed, only
// refuted: by a confirmed solution that a generator planted, or that the optimized engine or the reference finds.
// `solvable` is judged as a `tally` that lists at most one solution, and need cover no other.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "oracle/judge/confirmation.h"
#include "oracle/judge/parts.h"
#include "oracle/judge/solutions.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"
#include "reference/tallying/search.h"
#include "reference/tallying/solutions.h"

namespace roworacle::judge {
namespace {

// Each is checked against every solution of the claim, with a follow-up for each.
constexpr std::size_t kMostSolutionsToCover = 4;

// An empty list that is not said to be complete.
bool gives_up(const Claim& claim) { return claim.complete == false && std::get<Solutions>(*claim.answer).empty(); }

bool says_complete(const Claim& claim) { return claim.complete.value_or(std::get<Solutions>(*claim.answer).empty()); }

Verdict undecided(Verdict verdict) {
  verdict.status = Status::Unknown;
  verdict.explanation = "no solution was found, but one may exist";
  return verdict;
}

Verdict solved_by(const Substitution& confirmed) {
  return {.status = Status::Ok, .answer = Solutions{confirmed}, .evidence = Evidence::Exhaustive};
}

// The optimized engine can lose every solution only where three row variables overlap in a cycle.
bool has_three_row_variables(const Tally& tally) {
  const auto is_row = [](const auto& entry) { return entry.first.sort == Sort::Row; };
  return std::ranges::count_if(variables_of(reference::sides_of(tally)), is_row) >= 3;
}

// A shrunk problem may have lost variables that its planted solution still binds.
Substitution restricted_to(const Tally& tally, Substitution solution) {
  const VariableKinds variables = variables_of(reference::sides_of(tally));
  std::erase_if(solution, [&](const Binding& binding) { return !variables.contains(binding.variable); });
  return solution;
}

class TallyCase {
 public:
  TallyCase(Inquiry& inquiry, const Tally& tally, const Substitution* planted, const Claim& claim)
      : inquiry_(inquiry), tally_(tally), planted_(planted), claim_(claim) {}

  Verdict judge_soundness(const Solutions& solutions) {
    Confirmation confirmation(inquiry_);
    for (const Substitution& solution : solutions) {
      if (const std::optional<Objection> objection = objection_to(solution, tally_, inquiry_, confirmation)) {
        inquiry_.refute_implementation(Mistake::Unsound,
                                       fmt::format("{} is no solution: {}", print(solution), objection->reason));
        is_unsound_ = true;
        Verdict verdict{.witness = objection->witness};
        if (verdict.witness) verdict.evidence = Evidence::Witness;
        if (const std::optional<Substitution> known = known_solution()) verdict.answer = Solutions{*known};
        return verdict;
      }
      // Reusing a name is sound, but the optimized engine promises not to.
      if (!is_own_claim()) continue;
      if (const auto reused = reference::reused_variable(inquiry_.terms(), solution, tally_)) {
        inquiry_.refute_implementation(Mistake::BadEvidence,
                                       fmt::format("{} solves the constraints, but gives a new variable the name of {}",
                                                   print(solution), print(*reused)));
      }
    }
    return confirmation.verdict_on(solutions);
  }

  Verdict judge_solutions(const Solutions& solutions) {
    Verdict verdict = judge_soundness(solutions);
    if (is_unsound_) return verdict;
    verdict.complete = says_complete(claim_);
    if (verdict.status != Status::Ok) return verdict;
    if (planted_ == nullptr) {
      require_those_of_optimized_engine(verdict);
    } else if (solves(*planted_, tally_, inquiry_)) {
      require_instance(*planted_, verdict);
    } else {
      verdict.explanation = "the planted substitution is not confirmed as a solution";
    }
    return verdict;
  }

  Verdict judge_unsolvable() {
    if (const std::optional<Substitution> known = known_solution()) {
      Verdict verdict = solved_by(*known);
      verdict.coverage = Coverage::Missed;
      record_miss(verdict, fmt::format("it finds no solution, but {} is one", print(*known)));
      return verdict;
    }
    Verdict verdict = verdict_on_trial();
    verdict.status = was_cut_short() ? Status::Unknown : Status::Ok;
    verdict.answer = Solutions{};
    verdict.complete = says_complete(claim_);
    return gives_up(claim_) ? undecided(std::move(verdict)) : verdict;
  }

  // The implementation says that there is a solution, and gives none.
  Verdict judge_bare_solvable() {
    if (const std::optional<Substitution> known = known_solution()) return solved_by(*known);
    if (is_own_claim() || was_cut_short()) {
      return {.answer = true, .explanation = "no solution was confirmed, but one may exist"};
    }
    inquiry_.refute_implementation(Mistake::Unsound, "the optimized engine is certain that there is no solution");
    Verdict verdict = verdict_on_trial();
    verdict.answer = Solutions{};
    verdict.complete = true;
    return verdict;
  }

  Verdict judge_without_claim() {
    if (const std::optional<Substitution> known = known_solution()) {
      if (inquiry_.query().as<Solvable>() != nullptr) return solved_by(*known);
      // One solution shows that the problem is solvable, but is not the list that was asked for.
      return {.answer = Solutions{*known},
              .evidence = Evidence::Exhaustive,
              .explanation = "the reference finds one solution, not all of them"};
    }
    Verdict verdict = verdict_on_trial();
    if (trial_ && !inquiry_.panel().implementation) verdict.answer = Solutions{};
    return verdict;
  }

 private:
  bool is_own_claim() const { return claim_.complete.has_value(); }

  // A search for a solution gave up, or ended before what it found was confirmed.
  bool was_cut_short() const {
    return is_solver_in_doubt_ || (inquiry_.panel().reference && (!trial_ || trial_->solution));
  }

  void require_instance(const Substitution& solution, Verdict& verdict) {
    verdict.coverage = coverage_of(solution, claim_, tally_, inquiry_);
    if (verdict.coverage != Coverage::Missed) return;
    record_miss(verdict, fmt::format("the solution {} is an instance of none that it gives", print(solution)));
  }

  // They stand in for a planted solution, which a query from a file does not have.
  void require_those_of_optimized_engine(Verdict& verdict) {
    if (is_own_claim() || has_flexible_row_variable(tally_)) return;
    Solutions found = inquiry_.ask_optimized_engine(tally_).value_or(Solutions{});
    found.resize(std::min(found.size(), kMostSolutionsToCover));
    for (const Substitution& solution : found) {
      if (solves(solution, tally_, inquiry_)) require_instance(solution, verdict);
      if (verdict.coverage != Coverage::Covered || inquiry_.has_refuted_implementation()) return;
    }
  }

  std::optional<Substitution> known_solution() {
    if (planted_ != nullptr && solves(*planted_, tally_, inquiry_)) return restricted_to(tally_, *planted_);
    if (claim_.answer && !is_own_claim()) {
      const std::optional<Solutions> found = inquiry_.ask_optimized_engine(inquiry_.query().form);
      if (found && !found->empty() && solves(found->front(), tally_, inquiry_)) return found->front();
      is_solver_in_doubt_ = !found || !found->empty();
    }
    if (!inquiry_.panel().reference) return std::nullopt;
    inquiry_.with_reference(
        [&](Budget& budget) { trial_ = reference::find_small_solution(inquiry_.terms(), tally_, budget); });
    return trial_ && trial_->solution && solves(*trial_->solution, tally_, inquiry_) ? trial_->solution : std::nullopt;
  }

  Verdict verdict_on_trial() const {
    if (!trial_ || trial_->solution || trial_->rejected == 0) return {};
    return {.evidence = Evidence::Bounded,
            .bound = fmt::format("{} small substitution{}", trial_->rejected, trial_->rejected == 1 ? "" : "s")};
  }

  void record_miss(Verdict& verdict, std::string detail) {
    const bool has_no_excuse =
        !has_flexible_row_variable(tally_) || (gives_up(claim_) && !has_three_row_variables(tally_));
    verdict.complete = false;
    if (says_complete(claim_) || has_no_excuse) {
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
  // The optimized engine ran out of budget, gave up, or has a solution that is not confirmed.
  bool is_solver_in_doubt_ = false;
  // The claim has a substitution that is no solution.
  bool is_unsound_ = false;
};

Verdict on_its_word(const Claim& claim) {
  const Verdict verdict{.answer = claim.answer, .complete = says_complete(claim)};
  return gives_up(claim) ? undecided(verdict) : verdict;
}

// A verdict on `solvable`, whose answer may still be a list.
Verdict draft_on_solvable(Inquiry& inquiry, const Tally& tally, const Substitution* planted) {
  Claim claim = inquiry.hear_implementation();
  const std::optional<bool> claimed = inquiry.boolean_of(claim);
  const bool is_bare = claimed == true && !claim.solution;
  if (claimed && !is_bare) claim.answer = *claimed ? Solutions{*claim.solution} : Solutions{};
  if (!inquiry.has_checker()) {
    if (!claimed) return {};
    return is_bare ? Verdict{.answer = true} : on_its_word(claim);
  }
  TallyCase tally_case(inquiry, tally, planted, claim);
  if (!claimed) return tally_case.judge_without_claim();
  if (is_bare) return tally_case.judge_bare_solvable();
  return *claimed ? tally_case.judge_soundness({*claim.solution}) : tally_case.judge_unsolvable();
}

}  // namespace

Verdict judge_tally(Inquiry& inquiry, const Tally& tally, const Substitution* planted) {
  const Claim claim = inquiry.hear_implementation();
  const auto* solutions = claim.answer ? std::get_if<Solutions>(&*claim.answer) : nullptr;
  if (claim.answer && solutions == nullptr) {
    inquiry.refute_implementation(Mistake::BadEvidence, "its answer is no list of substitutions");
  }
  if (!inquiry.has_checker()) return solutions != nullptr ? on_its_word(claim) : Verdict{};
  TallyCase tally_case(inquiry, tally, planted, claim);
  if (solutions == nullptr) return tally_case.judge_without_claim();
  return solutions->empty() ? tally_case.judge_unsolvable() : tally_case.judge_solutions(*solutions);
}

Verdict judge_solvable(Inquiry& inquiry, const Tally& tally, const Substitution* planted) {
  Verdict verdict = draft_on_solvable(inquiry, tally, planted);
  if (const auto* solutions = verdict.answer ? std::get_if<Solutions>(&*verdict.answer) : nullptr) {
    if (!solutions->empty()) verdict.solution = solutions->front();
    verdict.answer = verdict.solution.has_value();
    verdict.complete = verdict.complete && !verdict.solution;
  }
  return verdict;
}

}  // namespace roworacle::judge
