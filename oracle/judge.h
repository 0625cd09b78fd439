// Runs the engines on a query and weighs their evidence.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>

#include "oracle/implementation.h"
#include "oracle/verdict.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"

namespace roworacle {

// How far the literal engine goes.
struct LiteralLimits {
  int depth = 2;
  int pairs = 1;
  // With a limit, it takes only the small inclusions that it can finish on what is left of them.
  std::uint64_t steps = Budget::kUnlimited;
};

// For campaigns and libFuzzer: it gets the small cases, and takes a small share of the time.
inline constexpr LiteralLimits kLiteralOnSmallCases{.depth = 1, .pairs = 1, .steps = 4'000};

// Which engines are asked, and what each may spend on one query.
struct Panel {
  bool implementation = true;
  bool reference = true;
  bool smt = true;
  // Whether Z3 searches where that can only test its encoding: a checked witness has already refuted the inclusion,
  // or both the reference and the induction have shown it to hold.
  bool smt_after_witness = true;
  // Whether it is asked at all about one that the reference has shown to hold.
  bool smt_after_reference = true;

  // The lemmas for Z3's induction may take as many steps again.
  std::uint64_t implementation_steps = Budget::kUnlimited;
  std::uint64_t reference_steps = Budget::kUnlimited;
  std::uint64_t smt_steps = Budget::kUnlimited;
  // For all engines together. Without one, a verdict depends only on the queries so far.
  std::optional<std::chrono::duration<double>> timeout;
  // The literal engine works alone, or beside the reference or Z3. It confirms too little to be an implementation's
  // only checker, and is not asked then.
  std::optional<LiteralLimits> literal;
  // Whether the verdict lists its grounds, as a certificate needs.
  bool lists_grounds = false;

  bool asks_literal() const { return literal && (reference || smt || !implementation); }

  // When the time-out ends, if it starts now.
  std::optional<Budget::Clock::time_point> deadline() const;
};

// Its engines stay warm from one query to the next.
class Judge {
 public:
  explicit Judge(std::unique_ptr<Implementation> implementation = make_optimized_implementation(),
                 Prover prover = prove_with_optimized_engine);
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;
  ~Judge();

  // With a `tally`, `planted` may be a substitution that is meant to solve it. Once it is confirmed to, the answer must
  // cover it (see Verdict::coverage). The same goes for a `solvable`, whose answer must then be true.
  Verdict decide(const Query& query, const Panel& panel, const std::optional<Expectation>& expectation = std::nullopt,
                 const Substitution* planted = nullptr);

  // Goes on with another implementation and with cold engines. Cheaper than a new judge, which needs a new Z3 context.
  void restart(std::unique_ptr<Implementation> implementation);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace roworacle
