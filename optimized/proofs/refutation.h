// The propositional search inside the proof of one lemma: unit propagation, and a learned clause for each conflict.
//
// It is no SAT library because its callers make the decisions and add clauses in the middle of the search, and because
// each learned clause must come with the hints that let a checker replay it.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <absl/types/span.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "optimized/types/meter.h"
#include "reference/syntax/proof.h"

namespace roworacle::optimized::proofs {

using proof::Fact;
using proof::PlaceId;
using Facts = absl::InlinedVector<Fact, 6>;

// Twice the number of a variable, plus one for "not inside".
using Literal = std::uint32_t;
using Literals = absl::InlinedVector<Literal, 8>;
constexpr Literal opposite(Literal literal) { return literal ^ 1U; }

// A clause that the caller would add again when it matters need not be watched for ever.
enum class Watch : bool { ForAWhile, Always };

class Refutation {
 public:
  explicit Refutation(Meter& meter) : meter_(meter) {}

  Literal literal(const Fact& fact);
  Fact fact(Literal literal) const;
  bool is_true(Literal literal) const { return holds_[literal] != 0; }
  bool is_true(const Fact& fact) const;
  bool is_false(Literal literal) const { return is_true(opposite(literal)); }

  // Makes it a fact of the lemma. Unless it is one already, no clause mentions it yet, and it is not false.
  void suppose(Literal literal);
  // The clause that a step gives. This may undo decisions.
  void add(proof::Step step, Literals clause, Watch watch);
  void decide(Literal literal);
  // Returns false once the empty clause is derived.
  bool propagate();

  std::size_t decisions() const { return decisions_.size(); }
  // What is true, but for the suppositions, in the order in which it became so.
  const std::vector<Literal>& trail() const { return trail_; }
  // How much of the trail has stood since the last call.
  std::size_t take_intact() { return std::exchange(intact_, trail_.size()); }

  // The steps that the empty clause needs, and the suppositions that they need. It leaves this object unfit for use.
  proof::Lemma conclude();

 private:
  using ClauseId = proof::StepId;
  static constexpr ClauseId kDecided = ~ClauseId{0};
  static constexpr ClauseId kSupposed = kDecided - 1;

  struct Variable {
    Term term;
    PlaceId place;
    std::uint32_t level = 0;
    ClauseId reason = kDecided;
    bool seen = false;
  };
  struct Clause {
    // The first two are watched.
    Literals literals;
    // Where the last search for another literal to watch ended.
    std::uint32_t resume = 2;
    bool forgotten = false;
    // That of a learned clause has only its hints, until it is concluded.
    proof::Step step;
  };
  struct Watcher {
    ClauseId clause;
    // While it is true, the clause need not be looked at.
    Literal blocker;
  };

  Variable& variable(Literal literal) { return variables_[literal >> 1U]; }
  void assign(Literal literal, ClauseId reason);
  void undo_to(std::size_t level);
  ClauseId keep(proof::Step step, Literals literals, Watch watch);
  void age(ClauseId clause);
  bool watch_another(ClauseId id);
  std::optional<ClauseId> visit_watchers(Literal falsified);
  void learn_from(ClauseId conflict);

  Meter& meter_;
  absl::flat_hash_map<std::pair<Term, PlaceId>, std::uint32_t> numbers_;
  std::vector<Variable> variables_;
  // By literal.
  std::vector<std::uint8_t> holds_;
  std::vector<absl::InlinedVector<Watcher, 2>> watchers_;
  std::vector<Clause> clauses_;
  std::deque<ClauseId> aging_;
  std::vector<Literal> trail_;
  // Where each decision stands on the trail.
  std::vector<std::size_t> decisions_;
  std::size_t propagated_ = 0;
  std::size_t intact_ = 0;
  std::size_t bytes_ = 0;
  std::optional<ClauseId> conflict_;
  bool refuted_ = false;
};

}  // namespace roworacle::optimized::proofs
