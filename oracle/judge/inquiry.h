// The judge's work on one query. The part for each kind of query (parts.h) hears the implementation, has the checkers
// decide the inclusions on which its claim rests, and draws a verdict.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "oracle/implementation.h"
#include "oracle/judge.h"
#include "oracle/judge/checkers.h"
#include "oracle/smt/engine.h"
#include "oracle/verdict.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::judge {

// One attempt at a query. If the implementation spends these steps without an answer, it is interrupted, and the
// checkers share as many.
struct Turn {
  std::uint64_t steps;
  // Of the query.
  Checkers::Deadline deadline;
};

class Inquiry {
 public:
  Inquiry(const Query& query, const Panel& panel, const Turn& turn, Implementation* implementation,
          const Prover& prover, smt::Engine& smt);

  const Query& query() const { return query_; }
  Terms& terms() const { return *query_.terms; }
  const Panel& panel() const { return panel_; }
  // Whether the reference, Z3 or the literal engine is asked. Otherwise the implementation's word stands.
  bool has_checker() const { return panel_.reference || panel_.smt || panel_.asks_literal(); }

  // What the implementation says of the query. Without an answer when it is not on the panel, ran out of budget, or
  // is refuted for a flaw of its form (claims.h).
  Claim hear_implementation();
  // Its turn ended before it had an answer, so a longer one might bring one.
  bool has_interrupted_implementation() const { return is_interrupted_; }
  // The claim's answer if that is true or false. Any other answer refutes the implementation.
  std::optional<bool> boolean_of(const Claim& claim);
  // What it says of another query, which is no part of its testimony. It must be on the panel.
  Claim ask_implementation(const Query& query);
  // The solutions that a fresh optimized engine gives, which are no better than anyone's until they are checked.
  // Nothing when it runs out of budget or gives up, so the empty list says that there is no solution. The problem is a
  // Tally, or a Solvable, of which it gives at most one.
  std::optional<Solutions> ask_optimized_engine(const Query::Form& problem);
  // Records that checked evidence contradicts the implementation, which makes the verdict a disagreement.
  void refute_implementation(Mistake mistake, std::string detail);
  // The same, where it is the answer to a further query that is wrong.
  void refute_follow_up(const Query& query, Mistake mistake, const std::string& detail);
  bool has_refuted_implementation() const { return implementation_testimony_ && implementation_testimony_->refuted; }
  // Records that the implementation's own witness has passed membership.
  void credit_implementation();

  // Whether `left <= right`, by the checkers that are on the panel. A witness in the result has
  // passed membership. `known` is one that already has: the engines are then only asked whether they find one too.
  // When one engine contradicts the other, the verdict becomes a disagreement.
  Search decide(const Inclusion& inclusion, ElementPtr known = nullptr, Sequel sequel = Sequel::None);
  // The same, but on the implementation's word where it is alone on the panel. For comparing an answer with an
  // expectation: it counts as no emptiness claim, and adds to an engine's testimony only if it is refuted.
  Search compare(const Inclusion& inclusion);

  // Whether the element is one of the inclusion's kind, in its left term and not in its right one. Nothing when the
  // time ends first. Membership is at hand whatever the panel.
  std::optional<bool> refutes(const Element& element, const Inclusion& inclusion) const {
    return checkers_.refutes(element, inclusion);
  }

  // Runs work that is linear, such as taking bounds, whichever engines are asked. False when the time ends first.
  bool in_time(absl::FunctionRef<void(Budget&)> work);

  // Runs other work of the reference on what is left of its steps. False when the work threw OutOfBudget.
  bool with_reference(absl::FunctionRef<void(Budget&)> work) { return checkers_.with_reference(work); }
  // Why an engine last stopped short: "out of time", for example.
  const std::string& shortfall() const { return checkers_.shortfall().empty() ? shortfall_ : checkers_.shortfall(); }

  // Completes a part's verdict. In `draft`, the status is Ok or Unknown as a full panel would have it. This adds the
  // testimony of each engine that was asked, unless the draft has one under that name; makes the status Disagreement
  // when any is refuted; and makes it Ok when the implementation is alone on the panel and has answered,
  // unless the draft explains why that settles nothing.
  Verdict conclude(Verdict draft) const;
  // Brings a verdict up to date with the mistakes that have come to light since it was concluded.
  void review(Verdict& verdict) const;

 private:
  Budget implementation_budget(std::uint64_t most_steps) const;
  Claim ask_implementation(const Query& query, Budget& budget);
  void blame_optimized_engine(std::vector<Testimony>& testimonies, const std::string& fault) const;

  const Query& query_;
  const Panel& panel_;
  std::uint64_t steps_of_turn_;
  bool is_interrupted_ = false;
  Implementation* implementation_;
  Checkers checkers_;
  std::optional<Testimony> implementation_testimony_;
  std::optional<Query> refuted_follow_up_;
  std::vector<Ground> grounds_;
  // Why the implementation, or work in time, last stopped short.
  std::string shortfall_;
};

}  // namespace roworacle::judge
