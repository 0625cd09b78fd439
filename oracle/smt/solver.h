// Z3, and nothing of its interface.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "oracle/smt/clauses.h"
#include "reference/syntax/budget.h"

namespace roworacle::smt {

inline constexpr const char* kTooLarge = "the formula is too large";

// Z3's context is slow to make, so it is made at first use and then kept. No answer, model or cost depends on the
// problems before it.
class Solver {
 public:
  Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  // A model over so many nodes, or nothing when there is none. Z3's `unknown` is thrown as OutOfBudget,
  // and so is a problem that would take Z3 too much memory.
  std::optional<Assignment> solve(std::span<const Clause> clauses, std::uint32_t nodes, Budget& budget);

 private:
  class Context;
  std::unique_ptr<Context> context_;
};

}  // namespace roworacle::smt
