#include "oracle/judge/inquiry.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/judge/claims.h"
#include "reference/syntax/printer.h"

namespace roworacle::judge {

Inquiry::Inquiry(const Query& query, const Panel& panel, const Turn& turn, Implementation* implementation,
                 const Prover& prover, smt::Engine& smt)
    : query_(query),
      panel_(panel),
      steps_of_turn_(turn.steps),
      implementation_(panel.implementation ? implementation : nullptr),
      checkers_(panel, turn.deadline, prover, smt) {}

Budget Inquiry::implementation_budget(std::uint64_t most_steps) const {
  return Budget(std::min(panel_.implementation_steps, most_steps),
                has_checker() ? checkers_.halfway_to_deadline() : checkers_.deadline());
}

Claim Inquiry::ask_implementation(const Query& query) {
  Budget budget = implementation_budget(Budget::kUnlimited);
  return ask_implementation(query, budget);
}

Claim Inquiry::ask_implementation(const Query& query, Budget& budget) {
  try {
    return implementation_->answer(query, budget);
  } catch (const OutOfBudget& reason) {
    shortfall_ = reason.what();
    return {.detail = shortfall_};
  }
}

std::optional<Solutions> Inquiry::ask_optimized_engine(const Query::Form& problem) {
  Budget budget(panel_.implementation_steps, checkers_.halfway_to_deadline());
  try {
    const Claim claim = make_optimized_implementation()->answer({problem, query_.terms}, budget);
    if (claim.solution) return Solutions{*claim.solution};
    const Answer& answer = claim.answer.value();
    if (const bool* solvable = std::get_if<bool>(&answer); solvable != nullptr && *solvable) return std::nullopt;
    const auto* listed = std::get_if<Solutions>(&answer);
    if (listed != nullptr && !listed->empty()) return *listed;
    return claim.complete == true ? std::optional(Solutions{}) : std::nullopt;
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
}

Claim Inquiry::hear_implementation() {
  if (implementation_ == nullptr) return {};
  Budget budget = implementation_budget(steps_of_turn_);
  Claim claim = ask_implementation(query_, budget);
  // Another program spends no steps, so it is never interrupted, and never asked again.
  is_interrupted_ = !claim.answer && budget.spent() > steps_of_turn_;
  if (is_interrupted_) checkers_.ration(steps_of_turn_ / 2);
  implementation_testimony_ = {.engine = implementation_->name(),
                               .answer = claim.answer,
                               .detail = claim.detail,
                               .out_of_budget = !shortfall_.empty()};
  std::optional<std::string> flaw = flaw_of(claim, query_);
  if (!flaw) return claim;
  refute_implementation(Mistake::BadEvidence, std::move(*flaw));
  return {.empty_is_undefined = claim.empty_is_undefined};
}

std::optional<bool> Inquiry::boolean_of(const Claim& claim) {
  if (!claim.answer) return std::nullopt;
  if (const bool* answer = std::get_if<bool>(&*claim.answer)) return *answer;
  refute_implementation(Mistake::BadEvidence, "its answer is neither true nor false");
  return std::nullopt;
}

void Inquiry::refute_implementation(Mistake mistake, std::string detail) {
  Testimony& testimony = implementation_testimony_.value();
  testimony.evidence = Evidence::None;
  testimony.refuted = true;
  testimony.mistake = mistake;
  testimony.detail = std::move(detail);
}

void Inquiry::refute_follow_up(const Query& query, Mistake mistake, const std::string& detail) {
  refute_implementation(mistake, fmt::format("for the follow-up `{}` {}", print(query), detail));
  refuted_follow_up_ = query;
}

void Inquiry::credit_implementation() { implementation_testimony_.value().evidence = Evidence::Witness; }

bool Inquiry::in_time(absl::FunctionRef<void(Budget&)> work) {
  Budget budget(Budget::kUnlimited, checkers_.deadline());
  try {
    work(budget);
    return true;
  } catch (const OutOfBudget& reason) {
    shortfall_ = reason.what();
    return false;
  }
}

Search Inquiry::decide(const Inclusion& inclusion, ElementPtr known, Sequel sequel) {
  Search search = checkers_.decide(inclusion, std::move(known), sequel);
  if (panel_.lists_grounds && evidence_of(search.outcome) > Evidence::Bounded) {
    grounds_.push_back({inclusion, search.witness});
  }
  return search;
}

Search Inquiry::compare(const Inclusion& inclusion) {
  if (has_checker() || implementation_ == nullptr) return checkers_.compare(inclusion);
  const Claim claim =
      ask_implementation({Relation{inclusion.left, Comparison::Subtype, inclusion.right}, query_.terms});
  const bool* holds = claim.answer ? std::get_if<bool>(&*claim.answer) : nullptr;
  if (holds != nullptr && *holds) return {Search::Outcome::Exhausted};
  if (claim.witness && refutes(*claim.witness, inclusion) == true) return {Search::Outcome::Found, claim.witness};
  return {Search::Outcome::Unknown, nullptr, claim.detail};
}

Verdict Inquiry::conclude(Verdict draft) const {
  std::vector<Testimony>& testimonies = draft.testimonies;
  if (const auto& own = implementation_testimony_) {
    if (std::ranges::find(testimonies, own->engine, &Testimony::engine) == testimonies.end()) {
      testimonies.insert(testimonies.begin(), *own);
    }
    if (!has_checker() && own->answer && draft.answer && draft.status == Status::Unknown && draft.explanation.empty()) {
      draft.status = Status::Ok;
    }
  }
  draft.follow_up = refuted_follow_up_;
  draft.grounds = grounds_;
  review(draft);
  if (draft.status == Status::Unknown && draft.explanation.empty()) {
    draft.explanation = draft.answer ? "the answer is not confirmed" : "no engine answered";
  }
  return draft;
}

void Inquiry::blame_optimized_engine(std::vector<Testimony>& testimonies, const std::string& fault) const {
  const bool is_first_another = implementation_testimony_ && !implementation_->is_optimized_engine();
  const auto own = std::ranges::find(testimonies.begin() + (is_first_another ? 1 : 0), testimonies.end(),
                                     kOptimizedEngine, &Testimony::engine);
  Testimony& said =
      own != testimonies.end() ? *own : testimonies.emplace_back(Testimony{std::string(kOptimizedEngine)});
  if (said.refuted) return;
  said.evidence = Evidence::None;
  said.refuted = true;
  said.mistake = Mistake::BadEvidence;
  said.detail = fault;
}

void Inquiry::review(Verdict& verdict) const {
  checkers_.testify(verdict, query_.as<NamedRelation>() != nullptr);
  if (!checkers_.failed_lemma().empty()) blame_optimized_engine(verdict.testimonies, checkers_.failed_lemma());
  const auto wrong = std::ranges::find_if(verdict.testimonies, &Testimony::refuted);
  if (wrong == verdict.testimonies.end()) return;
  verdict.status = Status::Disagreement;
  verdict.explanation = fmt::format("{} is wrong: {}", wrong->engine, wrong->detail);
}

}  // namespace roworacle::judge
