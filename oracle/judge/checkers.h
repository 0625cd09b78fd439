// The reference, Z3 and the literal engine at work on one query: what they may still spend, and what they have said.
//
// The first two take turns on an inclusion, with more steps each round, so the one that finds it easy is not kept
// waiting by the other. Once one has settled it, the other gives a second opinion on no more than the first round's
// steps. The literal engine comes last, and has one turn.
//
// Z3 has two ways, which take their turns apart: its search, and an induction on the optimized engine's lemmas.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/judge.h"
#include "oracle/smt/engine.h"
#include "oracle/verdict.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/search.h"

namespace roworacle::judge {

// Whether the same query has another inclusion to come, for which the literal engine must leave time.
enum class Sequel : bool { None, Follows };

class Checkers {
 public:
  using Deadline = std::optional<Budget::Clock::time_point>;

  Checkers(const Panel& panel, Deadline deadline, const Prover& prover, smt::Engine& smt);

  // While the implementation waits for its next turn: each has no more than these steps, and no lemmas are asked for.
  void ration(std::uint64_t steps);

  Deadline deadline() const { return deadline_; }
  // For an engine that others come after.
  Deadline halfway_to_deadline() const;

  // See Inquiry for these.
  Search decide(const Inclusion& inclusion, ElementPtr known, Sequel sequel);
  Search compare(const Inclusion& inclusion);
  std::optional<bool> refutes(const Element& element, const Inclusion& inclusion) const;
  bool with_reference(absl::FunctionRef<void(Budget&)> work);
  const std::string& shortfall() const { return shortfall_; }
  // What is wrong with a proof of the optimized engine. Empty if nothing is.
  const std::string& failed_lemma() const { return failed_lemma_; }

  // Adds the emptiness claims, and the testimony of each engine that was asked. The answer to a named relation rests on
  // its inclusions alone, even where it overturns a claim without a witness.
  void testify(Verdict& verdict, bool is_named_relation) const;

 private:
  struct Account {
    std::string_view engine;
    std::uint64_t steps_left = 0;
    bool asked = false;
    bool found_witness = false;
    // The least that it learnt about an inclusion for which it found no witness.
    Search weakest{Search::Outcome::Exhausted};
    bool out_of_budget = false;
    Mistake mistake = Mistake::None;
    std::string fault;

    void note(const Search& search, bool ran_out);
    void convict(Mistake its_mistake, std::string its_fault);
    Testimony testimony(const Verdict& verdict, bool is_named_relation) const;
  };

  // What one engine has said about one inclusion.
  struct Opinion {
    Account& account;
    // It is on the panel, and more steps might teach it more.
    bool open = false;
    std::optional<Search> search;
    bool ran_out = false;
  };

  // One inclusion before the reference and Z3.
  struct Hearing {
    const Inclusion& inclusion;
    Opinion reference;
    Opinion smt;
    // On Z3's account. Its search is Exhausted, or there is none.
    Opinion induction;
    Search ruling;

    bool is_settled() const;
    // Whether another than this one is still at work.
    bool has_rival(const Opinion& opinion) const;
  };

  Hearing deliberate(const Inclusion& inclusion, ElementPtr known);
  bool is_smt_excused(const Hearing& hearing) const;
  Budget budget_of_turn(const Hearing& hearing, Opinion& opinion, std::uint64_t steps, std::uint64_t left) const;
  void take_turn(Hearing& hearing, Opinion& opinion, std::uint64_t steps);
  void take_inductive_turn(Hearing& hearing, std::uint64_t steps);
  void confirm(Hearing& hearing, const Inclusion& inclusion, const proof::Proof& proof, std::uint64_t steps);
  static void expose_oversights(const Hearing& hearing);
  static void expose_oversight(const Opinion& opinion, const Search& ruling, const Inclusion& inclusion);
  void consult(Opinion& opinion, const Inclusion& inclusion, Budget budget, smt::Effort effort);
  void consult_literal(const Inclusion& inclusion, Deadline deadline, Search& ruling);
  void check_witness(Opinion& opinion, const Inclusion& inclusion) const;

  const Panel& panel_;
  const Prover& prover_;
  smt::Engine& smt_engine_;
  Deadline deadline_;
  Account reference_;
  Account smt_;
  Account literal_;
  std::uint64_t prover_steps_left_;
  std::string failed_lemma_;
  EmptinessClaims claims_;
  std::string shortfall_;
};

// The evidence that the end of a search gives.
Evidence evidence_of(Search::Outcome outcome);

// Of two searches that found no witness, the one that learnt less.
Search weaker(const Search& first, const Search& second);

}  // namespace roworacle::judge
