#include "oracle/judge/checkers.h"

#include <algorithm>
#include <array>
#include <new>
#include <utility>

#include "oracle/judge/witness.h"
#include "reference/enumeration/pruned.h"
#include "reference/enumeration/unpruned.h"
#include "reference/syntax/traversal.h"

namespace roworacle::judge {
namespace {

using Outcome = Search::Outcome;

// Some tens of milliseconds.
constexpr std::uint64_t kStepsOfFirstRound = 2'000'000;
// A round starts afresh, so fast growth keeps the repeated work small.
constexpr std::uint64_t kGrowthOfRounds = 8;

bool ended_as(const std::optional<Search>& search, Outcome outcome) { return search && search->outcome == outcome; }

bool ends_in_budget(absl::FunctionRef<void()> work) {
  try {
    work();
    return true;
  } catch (const OutOfBudget&) {
    return false;
  } catch (const std::bad_alloc&) {
    return false;
  }
}

bool is_affordable(const Inclusion& inclusion, const reference::Bound& bound, std::uint64_t steps) {
  // Hardly any larger inclusion is, and pricing them all would take longer than searching the others.
  constexpr std::size_t kMostNodes = 20;
  std::size_t nodes = 0;
  subterms(std::array{inclusion.left, inclusion.right}, [&](Term) { return ++nodes <= kMostNodes; });
  if (nodes > kMostNodes) return false;
  try {
    return reference::cost_of_search_within(inclusion, bound) <= static_cast<double>(steps);
  } catch (const OutOfBudget&) {
    return false;
  }
}

}  // namespace

Evidence evidence_of(Search::Outcome outcome) {
  switch (outcome) {
    case Outcome::Found: return Evidence::Witness;
    case Outcome::Exhausted: return Evidence::Exhaustive;
    case Outcome::Bounded: return Evidence::Bounded;
    case Outcome::Unknown: break;
  }
  return Evidence::None;
}

Search weaker(const Search& first, const Search& second) {
  return evidence_of(second.outcome) < evidence_of(first.outcome) ? second : first;
}

Checkers::Checkers(const Panel& panel, Deadline deadline, const Prover& prover, smt::Engine& smt)
    : panel_(panel),
      prover_(prover),
      smt_engine_(smt),
      deadline_(deadline),
      reference_{kReferenceEngine, panel.reference_steps},
      smt_{kSmtEngine, panel.smt_steps},
      literal_{kLiteralEngine, panel.literal ? panel.literal->steps : 0},
      prover_steps_left_(panel.implementation ? panel.implementation_steps : 0) {}

void Checkers::ration(std::uint64_t steps) {
  for (Account* account : {&reference_, &smt_, &literal_}) account->steps_left = std::min(account->steps_left, steps);
  prover_steps_left_ = 0;
}

Checkers::Deadline Checkers::halfway_to_deadline() const {
  if (!deadline_) return std::nullopt;
  const auto now = Budget::Clock::now();
  return now + (*deadline_ - now) / 2;
}

Search Checkers::decide(const Inclusion& inclusion, ElementPtr known, Sequel sequel) {
  Hearing hearing = deliberate(inclusion, std::move(known));
  if (panel_.asks_literal())
    consult_literal(inclusion, sequel == Sequel::Follows ? halfway_to_deadline() : deadline_, hearing.ruling);
  expose_oversights(hearing);
  const Opinion& reference = hearing.reference;
  const bool rests_on_induction = hearing.induction.search && !ended_as(hearing.smt.search, Outcome::Found);
  const Opinion& smt = rests_on_induction ? hearing.induction : hearing.smt;
  if (reference.search) reference_.note(*reference.search, reference.ran_out);
  if (smt.search) smt_.note(*smt.search, smt.ran_out);
  if (hearing.ruling.outcome != Outcome::Found) {
    ++claims_.made;
    if (smt.search) ++claims_.put_to_smt;
    if (ended_as(smt.search, Outcome::Exhausted)) ++claims_.confirmed_by_smt;
    if (ended_as(smt.search, Outcome::Bounded)) ++claims_.bounded_by_smt;
  }
  return std::move(hearing.ruling);
}

Search Checkers::compare(const Inclusion& inclusion) {
  Hearing hearing = deliberate(inclusion, nullptr);
  expose_oversights(hearing);
  return std::move(hearing.ruling);
}

bool Checkers::Hearing::is_settled() const { return evidence_of(ruling.outcome) > Evidence::Bounded; }

bool Checkers::Hearing::has_rival(const Opinion& opinion) const {
  return std::ranges::any_of(std::array{&reference, &smt, &induction},
                             [&](const Opinion* other) { return other != &opinion && other->open; });
}

Checkers::Hearing Checkers::deliberate(const Inclusion& inclusion, ElementPtr known) {
  Hearing hearing{inclusion,
                  {reference_, panel_.reference},
                  {smt_, panel_.smt},
                  {smt_, panel_.smt && prover_steps_left_ > 0 && !known}};
  if (known) hearing.ruling = {Outcome::Found, std::move(known)};
  const bool inducts_first = hearing.induction.open && !smt::is_small_and_finite(inclusion);
  for (std::uint64_t steps = kStepsOfFirstRound; hearing.reference.open || hearing.has_rival(hearing.reference);
       steps *= kGrowthOfRounds) {
    take_turn(hearing, hearing.reference, steps);
    if (inducts_first) take_inductive_turn(hearing, steps);
    take_turn(hearing, hearing.smt, steps);
    if (!inducts_first) take_inductive_turn(hearing, steps);
  }
  return hearing;
}

bool Checkers::is_smt_excused(const Hearing& hearing) const {
  if (hearing.ruling.witness) return !panel_.smt_after_witness;
  if (!ended_as(hearing.reference.search, Outcome::Exhausted)) return false;
  return !panel_.smt_after_reference || (hearing.induction.search && !panel_.smt_after_witness);
}

// Closes the opinion if this turn is its last. A turn that would leave too little for the next one takes it all.
Budget Checkers::budget_of_turn(const Hearing& hearing, Opinion& opinion, std::uint64_t steps,
                                std::uint64_t left) const {
  const bool has_rival = hearing.has_rival(opinion);
  const bool takes_all = !hearing.is_settled() && (!has_rival || left / kGrowthOfRounds <= steps);
  if (takes_all || hearing.is_settled()) opinion.open = false;
  return Budget(takes_all ? left : std::min(steps, left), has_rival ? halfway_to_deadline() : deadline_);
}

void Checkers::take_turn(Hearing& hearing, Opinion& opinion, std::uint64_t steps) {
  const bool settled = hearing.is_settled();
  if ((&opinion == &hearing.smt && is_smt_excused(hearing)) || (settled && opinion.search)) opinion.open = false;
  if (!opinion.open) return;

  consult(opinion, hearing.inclusion, budget_of_turn(hearing, opinion, steps, opinion.account.steps_left),
          settled ? smt::Effort::Glance : smt::Effort::Thorough);

  Search& ruling = hearing.ruling;
  // The reference's witnesses are the smallest.
  const bool smaller = &opinion == &hearing.reference && ended_as(opinion.search, Outcome::Found);
  const bool first_word = ruling.outcome == Outcome::Unknown && ruling.detail.empty();
  if (smaller || first_word || evidence_of(opinion.search->outcome) > evidence_of(ruling.outcome)) {
    ruling = *opinion.search;
  }
}

// The optimized engine is the fastest by far, so it is a round ahead. Once there is a proof, Z3 is all but sure to
// confirm it, and gets all its steps for that. Neither goes for a second opinion.
void Checkers::take_inductive_turn(Hearing& hearing, std::uint64_t steps) {
  Opinion& induction = hearing.induction;
  if (hearing.ruling.witness || is_smt_excused(hearing) || ended_as(hearing.smt.search, Outcome::Exhausted)) {
    induction.open = false;
  }
  if (!induction.open) return;

  const bool settled = hearing.is_settled();
  Budget budget =
      budget_of_turn(hearing, induction, settled ? kStepsOfFirstRound : steps * kGrowthOfRounds, prover_steps_left_);
  Terms terms;
  const Inclusion inclusion = proof::over_all_elements(hearing.inclusion, terms);
  std::optional<proof::Proof> proof;
  const bool finished = ends_in_budget([&] { proof = prover_(inclusion, terms, budget); });
  prover_steps_left_ -= std::min(prover_steps_left_, budget.spent());
  if (finished || budget.steps_left() > 0) induction.open = false;
  if (proof) confirm(hearing, inclusion, *proof, settled ? kStepsOfFirstRound : Budget::kUnlimited);
}

void Checkers::confirm(Hearing& hearing, const Inclusion& inclusion, const proof::Proof& proof, std::uint64_t steps) {
  Budget budget(std::min(steps, smt_.steps_left),
                hearing.has_rival(hearing.induction) ? halfway_to_deadline() : deadline_);
  std::optional<smt::Gap> gap;
  const bool finished = ends_in_budget([&] { gap = smt_engine_.find_gap(inclusion, proof, budget); });
  smt_.steps_left -= std::min(smt_.steps_left, budget.spent());
  if (gap) {
    failed_lemma_ = describe_unconfirmed(*gap);
  } else if (finished) {
    hearing.induction.search = hearing.ruling = {Outcome::Exhausted};
  }
}

void Checkers::expose_oversights(const Hearing& hearing) {
  for (const Opinion* opinion : {&hearing.reference, &hearing.smt, &hearing.induction}) {
    expose_oversight(*opinion, hearing.ruling, hearing.inclusion);
  }
}

void Checkers::expose_oversight(const Opinion& opinion, const Search& ruling, const Inclusion& inclusion) {
  if (!ruling.witness || !ended_as(opinion.search, Outcome::Exhausted)) return;
  opinion.account.convict(Mistake::Unsound, describe_overlooked(*ruling.witness, inclusion));
}

void Checkers::consult(Opinion& opinion, const Inclusion& inclusion, Budget budget, smt::Effort effort) {
  const bool is_reference = &opinion.account == &reference_;
  Search search;
  try {
    search = is_reference ? reference::find_counterexample(inclusion, budget)
                          : smt_engine_.find_counterexample(inclusion, budget, effort);
  } catch (const std::bad_alloc&) {
    search.detail = "out of memory";
  }
  opinion.account.steps_left -= std::min(opinion.account.steps_left, budget.spent());

  const bool settled = evidence_of(search.outcome) > Evidence::Bounded;
  const bool out_of_steps = !settled && budget.steps_left() == 0;
  const bool out_of_time = !settled && budget.deadline() && Budget::Clock::now() >= *budget.deadline();
  // Only Z3 stops at a bound of its own accord.
  opinion.ran_out = out_of_steps || out_of_time || search.outcome == Outcome::Unknown || (is_reference && !settled);
  opinion.open &= out_of_steps && !out_of_time;
  if (!settled) shortfall_ = out_of_time ? "out of time" : out_of_steps ? "out of steps" : search.detail;

  if (search.outcome != Outcome::Unknown || !ended_as(opinion.search, Outcome::Bounded)) {
    opinion.search = std::move(search);
  }
  check_witness(opinion, inclusion);
}

void Checkers::consult_literal(const Inclusion& inclusion, Deadline deadline, Search& ruling) {
  const reference::Bound bound{panel_.literal->depth, panel_.literal->pairs};
  if (panel_.literal->steps != Budget::kUnlimited && !is_affordable(inclusion, bound, literal_.steps_left)) {
    literal_.weakest = weaker(literal_.weakest, {Outcome::Unknown, nullptr, "an inclusion is too large for it"});
    return;
  }
  Budget budget(literal_.steps_left, deadline);
  const reference::LiteralSearch search = reference::find_counterexample_within(inclusion, bound, budget);
  literal_.steps_left = budget.steps_left();
  if (ruling.witness && search.covered && reference::is_within(*ruling.witness, *search.covered)) {
    literal_.convict(Mistake::Unsound, describe_overlooked(*ruling.witness, inclusion));
  }
  Opinion opinion{.account = literal_, .search = search};
  check_witness(opinion, inclusion);
  expose_oversight(opinion, ruling, inclusion);

  const bool finished =
      evidence_of(search.outcome) > Evidence::Bounded || (search.covered && search.covered->depth == bound.depth);
  literal_.note(*opinion.search, !finished);
  const bool first_word = ruling.outcome == Outcome::Unknown && ruling.detail.empty();
  if (first_word || evidence_of(opinion.search->outcome) > evidence_of(ruling.outcome)) ruling = *opinion.search;
}

void Checkers::check_witness(Opinion& opinion, const Inclusion& inclusion) const {
  if (!ended_as(opinion.search, Outcome::Found)) return;
  const std::optional<bool> holds = refutes(*opinion.search->witness, inclusion);
  if (holds == true) return;
  if (holds == false) opinion.account.convict(Mistake::BadEvidence, describe_rejected(*opinion.search->witness));
  opinion.search = Search{Outcome::Unknown, nullptr, "its witness was not confirmed"};
}

std::optional<bool> Checkers::refutes(const Element& element, const Inclusion& inclusion) const {
  // Membership is polynomial, so it needs no limit on steps.
  Budget budget(Budget::kUnlimited, deadline_);
  try {
    return is_witness(element, inclusion, budget);
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
}

bool Checkers::with_reference(absl::FunctionRef<void(Budget&)> work) {
  Budget budget(reference_.steps_left, deadline_);
  bool finished = true;
  try {
    work(budget);
  } catch (const OutOfBudget& reason) {
    shortfall_ = reason.what();
    finished = false;
  }
  reference_.steps_left = budget.steps_left();
  reference_.note(finished ? Search{Outcome::Exhausted} : Search{Outcome::Unknown, nullptr, shortfall_}, !finished);
  return finished;
}

void Checkers::Account::note(const Search& search, bool ran_out) {
  asked = true;
  out_of_budget |= ran_out;
  if (search.outcome == Outcome::Found) {
    found_witness = true;
  } else {
    weakest = weaker(weakest, search);
  }
}

void Checkers::Account::convict(Mistake its_mistake, std::string its_fault) {
  mistake = its_mistake;
  fault = std::move(its_fault);
}

// An engine answers what the verdict does, as far as its own searches support that.
Testimony Checkers::Account::testimony(const Verdict& verdict, bool is_named_relation) const {
  Testimony said{.engine = std::string(engine), .mistake = mistake, .out_of_budget = out_of_budget};
  const bool rests_on_witness = verdict.evidence == Evidence::Witness;
  if (mistake != Mistake::None) {
    said.refuted = true;
    said.detail = fault;
    const bool is_boolean = verdict.answer && std::holds_alternative<bool>(*verdict.answer);
    if (is_boolean && rests_on_witness) said.answer = mistake == Mistake::Unsound;
  } else if (rests_on_witness && found_witness) {
    said.answer = verdict.answer;
    said.evidence = Evidence::Witness;
  } else if (rests_on_witness) {
    said.detail = weakest.outcome == Outcome::Bounded ? "no witness up to " + weakest.detail : weakest.detail;
  } else if (engine != kReferenceEngine && !is_named_relation &&
             std::ranges::count(verdict.testimonies, Mistake::Unsound, &Testimony::mistake) > 0) {
    // The reference overturned the claim without a witness, so the inclusions that were confirmed are not the point.
    said.detail = "it found no fault";
  } else {
    said.evidence = std::min(evidence_of(weakest.outcome), verdict.evidence);
    said.detail = weakest.detail;
    if (said.evidence != Evidence::None) said.answer = verdict.answer;
  }
  return said;
}

void Checkers::testify(Verdict& verdict, bool is_named_relation) const {
  verdict.emptiness_claims = claims_;
  for (const Account* account : {&reference_, &smt_, &literal_}) {
    if (!account->asked && account->mistake == Mistake::None) continue;
    const auto own = std::ranges::find(verdict.testimonies, account->engine, &Testimony::engine);
    if (own == verdict.testimonies.end()) {
      verdict.testimonies.push_back(account->testimony(verdict, is_named_relation));
    } else if (account->mistake != Mistake::None) {
      *own = account->testimony(verdict, is_named_relation);
    }
  }
}

}  // namespace roworacle::judge
