#include "oracle/judge.h"

#include <utility>

#include "oracle/judge/inquiry.h"
#include "oracle/judge/parts.h"
#include "oracle/smt/engine.h"
#include "reference/syntax/match.h"

namespace roworacle {
namespace {

// Some tenths of a second. Nearly every query takes far fewer, and is not interrupted.
constexpr std::uint64_t kStepsOfFirstTurn = 16'000'000;
constexpr std::uint64_t kGrowthOfTurns = 4;

// Whether the implementation is interrupted now and then, for the checkers to try without it. To other kinds of query
// they have a poorer answer or none. Under a limit on its steps, that it runs out of them is worth knowing.
bool takes_turns(const Query& query, const Panel& panel) {
  const bool is_true_or_false = match(
      query.form, [](const Is<Relation, Emptiness, NamedRelation, Solvable> auto&) { return true; },
      [](const auto&) { return false; });
  return is_true_or_false && (panel.reference || panel.smt) && panel.implementation_steps == Budget::kUnlimited;
}

Verdict draft_of(judge::Inquiry& inquiry, const Substitution* planted) {
  return match(
      inquiry.query().form, [&](const Is<Relation, Emptiness, NamedRelation> auto&) { return judge_relation(inquiry); },
      [&](const Membership& membership) { return judge_membership(inquiry, membership); },
      [&](const Operation& operation) { return judge_operation(inquiry, operation); },
      [&](const Tally& tally) { return judge_tally(inquiry, tally, planted); },
      [&](const Solvable& solvable) { return judge_solvable(inquiry, solvable.problem, planted); },
      [&](const TypeOf& query) { return judge_type_of(inquiry, query); },
      [&](const Typed& query) { return judge_typed(inquiry, query); },
      [&](const Eval& query) { return judge_evaluation(inquiry, query); });
}

}  // namespace

std::optional<Budget::Clock::time_point> Panel::deadline() const {
  // A longer time-out is as good as none, and could overflow the clock.
  constexpr std::chrono::hours kLongest{24 * 365};
  if (!timeout || *timeout > kLongest) return std::nullopt;
  return Budget::Clock::now() + std::chrono::duration_cast<Budget::Clock::duration>(*timeout);
}

class Judge::State {
 public:
  std::unique_ptr<Implementation> implementation;
  Prover prover;
  smt::Engine smt;
};

Judge::Judge(std::unique_ptr<Implementation> implementation, Prover prover) : state_(std::make_unique<State>()) {
  state_->prover = std::move(prover);
  restart(std::move(implementation));
}

Judge::~Judge() = default;

// The reference and Z3 keep nothing that an answer could depend on.
void Judge::restart(std::unique_ptr<Implementation> implementation) {
  state_->implementation = std::move(implementation);
}

Verdict Judge::decide(const Query& query, const Panel& panel, const std::optional<Expectation>& expectation,
                      const Substitution* planted) {
  judge::Turn turn{takes_turns(query, panel) ? kStepsOfFirstTurn : Budget::kUnlimited, panel.deadline()};
  for (;; turn.steps *= kGrowthOfTurns) {
    judge::Inquiry inquiry(query, panel, turn, state_->implementation.get(), state_->prover, state_->smt);
    Verdict verdict = inquiry.conclude(draft_of(inquiry, planted));
    if (verdict.status == Status::Unknown && inquiry.has_interrupted_implementation()) continue;
    if (!expectation || verdict.status != Status::Ok || !verdict.answer) return verdict;
    hold_against(*expectation, inquiry, verdict);
    inquiry.review(verdict);
    return verdict;
  }
}

}  // namespace roworacle
