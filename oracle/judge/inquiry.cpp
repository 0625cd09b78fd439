#include "oracle/judge/inquiry.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/judge/claims.h"
#include "reference/syntax/printer.h"

namespace roworacle::judge {

Inquiry::Inquiry(const Query& query, const Panel& panel, Implementation* implementation, smt::Engine& smt)
    : query_(query),
      panel_(panel),
      implementation_(panel.implementation ? implementation : nullptr),
      checkers_(panel, smt) {}

Claim Inquiry::ask_implementation(const Query& query) {
  Budget budget(panel_.implementation_steps, has_checker() ? checkers_.halfway_to_deadline() : checkers_.deadline());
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
  Claim claim = ask_implementation(query_);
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

void Inquiry::review(Verdict& verdict) const {
  checkers_.testify(verdict, query_.as<NamedRelation>() != nullptr);
  const auto wrong = std::ranges::find_if(verdict.testimonies, &Testimony::refuted);
  if (wrong == verdict.testimonies.end()) return;
  verdict.status = Status::Disagreement;
  verdict.explanation = fmt::format("{} is wrong: {}", wrong->engine, wrong->detail);
}

}  // namespace roworacle::judge
