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

Checkers::Checkers(const Panel& panel, smt::Engine& smt)
    : panel_(panel),
      smt_engine_(smt),
      deadline_(panel.deadline()),
      reference_{kReferenceEngine, panel.reference_steps},
      smt_{kSmtEngine, panel.smt_steps},
      literal_{kLiteralEngine, panel.literal ? panel.literal->steps : 0} {}

Checkers::Deadline Checkers::halfway_to_deadline() const {
  if (!deadline_) return std::nullopt;
  const auto now = Budget::Clock::now();
  return now + (*deadline_ - now) / 2;
}

Search Checkers::decide(const Inclusion& inclusion, ElementPtr known, Sequel sequel) {
  Opinion reference{reference_, panel_.reference};
  Opinion smt{smt_, panel_.smt};
  Search ruling = deliberate(inclusion, std::move(known), reference, smt);
  if (panel_.asks_literal())
    consult_literal(inclusion, sequel == Sequel::Follows ? halfway_to_deadline() : deadline_, ruling);
  for (const Opinion* opinion : {&reference, &smt}) expose_oversight(*opinion, ruling, inclusion);
  if (reference.search) reference_.note(*reference.search, reference.ran_out);
  if (smt.search) smt_.note(*smt.search, smt.ran_out);
  if (ruling.outcome != Outcome::Found) {
    ++claims_.made;
    if (smt.search) ++claims_.put_to_smt;
    if (ended_as(smt.search, Outcome::Exhausted)) ++claims_.confirmed_by_smt;
    if (ended_as(smt.search, Outcome::Bounded)) ++claims_.bounded_by_smt;
  }
  return ruling;
}

Search Checkers::compare(const Inclusion& inclusion) {
  Opinion reference{reference_, panel_.reference};
  Opinion smt{smt_, panel_.smt};
  Search ruling = deliberate(inclusion, nullptr, reference, smt);
  for (const Opinion* opinion : {&reference, &smt}) expose_oversight(*opinion, ruling, inclusion);
  return ruling;
}

Search Checkers::deliberate(const Inclusion& inclusion, ElementPtr known, Opinion& reference, Opinion& smt) {
  Search ruling;
  if (known) ruling = {Outcome::Found, std::move(known)};

  const auto take_turn = [&](Opinion& opinion, const Opinion& other, std::uint64_t steps) {
    const bool settled = evidence_of(ruling.outcome) > Evidence::Bounded;
    const bool excused = &opinion == &smt && ruling.witness && !panel_.smt_after_witness;
    if (excused || (settled && opinion.search)) opinion.open = false;
    if (!opinion.open) return;

    const std::uint64_t left = opinion.account.steps_left;
    // A round that would leave too little for the next one takes it all.
    const bool last_round = !settled && (!other.open || left / kGrowthOfRounds <= steps);
    consult(opinion, inclusion,
            Budget(last_round ? left : std::min(steps, left), other.open ? halfway_to_deadline() : deadline_),
            settled ? smt::Effort::Glance : smt::Effort::Thorough);
    if (settled || last_round) opinion.open = false;

    // The reference's witnesses are the smallest.
    const bool smaller = &opinion == &reference && ended_as(opinion.search, Outcome::Found);
    const bool first_word = ruling.outcome == Outcome::Unknown && ruling.detail.empty();
    if (smaller || first_word || evidence_of(opinion.search->outcome) > evidence_of(ruling.outcome)) {
      ruling = *opinion.search;
    }
  };
  for (std::uint64_t steps = kStepsOfFirstRound; reference.open || smt.open; steps *= kGrowthOfRounds) {
    take_turn(reference, smt, steps);
    take_turn(smt, reference, steps);
  }
  return ruling;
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
  opinion.open = out_of_steps && !out_of_time;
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
