#include "oracle/smt/solver.h"

#include <z3++.h>

#include <algorithm>
#include <chrono>
#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace roworacle::smt {
namespace {

// In steps of a Budget: handing Z3 a clause, and a unit of its resource limit.
constexpr std::uint64_t kStepsPerClause = 64;
constexpr std::uint64_t kStepsPerResource = 4;

// To Z3, zero and the greatest number both mean no limit.
unsigned as_limit(std::uint64_t amount) {
  return static_cast<unsigned>(std::clamp<std::uint64_t>(amount, 1, std::numeric_limits<unsigned>::max() - 1));
}

std::uint64_t milliseconds_until(Budget::Clock::time_point deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Budget::Clock::now());
  return static_cast<std::uint64_t>(std::max<std::int64_t>(left.count(), 0));
}

// Work that is done is paid for, and its result is kept even if the budget ends with it.
void charge_afterwards(Budget& budget, std::uint64_t steps) {
  try {
    budget.spend(steps);
  } catch (const OutOfBudget&) {  // NOLINT(bugprone-empty-catch)
  }
}

}  // namespace

class Solver::Context {
 public:
  std::optional<Assignment> solve(std::span<const Clause> clauses, std::uint32_t variables, Budget& budget) {
    // Paid in advance: once begun, a problem reaches `check`, and what it costs is not left to the next one.
    budget.spend(kStepsPerClause * (clauses.size() + 1));
    z3::solver solver(z3_, z3::solver::simple());
    solver.set(parameters(budget));
    for (const Clause& clause : clauses) solver.add(disjunction(clause));
    const z3::check_result result = solver.check();
    const std::uint64_t resources = resources_used(solver);
    if (result == z3::unknown) give_up(solver, budget);
    charge_afterwards(budget, kStepsPerResource * resources);
    if (result == z3::unsat) return std::nullopt;
    return assignment_of(solver.get_model(), variables);
  }

 private:
  z3::params parameters(const Budget& budget) {
    z3::params parameters(z3_);
    // Z3 would catch the interrupt and answer `unknown`, and the program would go on.
    parameters.set("ctrl_c", false);
    parameters.set("relevancy", 0U);
    parameters.set("auto_config", false);
    parameters.set("rlimit", as_limit(budget.steps_left() / kStepsPerResource));
    if (budget.deadline()) parameters.set("timeout", as_limit(milliseconds_until(*budget.deadline())));
    return parameters;
  }

  // The variables are numbered, so no text of a query reaches Z3.
  Z3_ast literal(Formula formula) {
    while (positive_.size() <= formula.node()) {
      positive_.push_back(z3_.constant(z3_.int_symbol(static_cast<int>(positive_.size())), z3_.bool_sort()));
      negative_.push_back(!positive_.back());
    }
    return (formula.negated() ? negative_ : positive_)[formula.node()];
  }

  z3::expr disjunction(const Clause& clause) {
    if (clause.empty()) return z3_.bool_val(false);
    absl::InlinedVector<Z3_ast, 8> literals;
    for (const Formula formula : clause) literals.push_back(literal(formula));
    if (literals.size() == 1) return {z3_, literals.front()};
    return z3::to_expr(z3_, checked(Z3_mk_or(z3_, static_cast<unsigned>(literals.size()), literals.data())));
  }

  Z3_ast checked(Z3_ast made) {
    z3_.check_error();
    return made;
  }

  static Assignment assignment_of(const z3::model& model, std::uint32_t variables) {
    Assignment assignment(variables, false);
    for (unsigned i = 0; i < model.num_consts(); ++i) {
      const z3::func_decl variable = model.get_const_decl(i);
      assignment.at(static_cast<std::size_t>(variable.name().to_int())) = model.get_const_interp(variable).is_true();
    }
    return assignment;
  }

  // Z3 counts for the whole context, and some versions let the count wrap at 32 bits.
  std::uint32_t resources_used(const z3::solver& solver) {
    const z3::stats statistics = solver.statistics();
    for (unsigned i = 0; i < statistics.size(); ++i) {
      if (statistics.key(i) != "rlimit count") continue;
      const auto count = static_cast<std::uint32_t>(
          statistics.is_uint(i) ? statistics.uint_value(i) : static_cast<std::uint64_t>(statistics.double_value(i)));
      return count - std::exchange(resources_so_far_, count);
    }
    return 0;
  }

  [[noreturn]] static void give_up(const z3::solver& solver, Budget& budget) {
    if (solver.reason_unknown().find("memory") != std::string::npos) throw OutOfBudget("out of memory");
    if (budget.deadline() && milliseconds_until(*budget.deadline()) <= 1) throw OutOfBudget("out of time");
    charge_afterwards(budget, std::min(budget.steps_left(), kStepsPerResource * std::numeric_limits<unsigned>::max()));
    throw OutOfBudget("out of steps");
  }

  z3::context z3_;
  std::vector<z3::expr> positive_;
  std::vector<z3::expr> negative_;
  std::uint32_t resources_so_far_ = 0;
};

Solver::Solver() = default;
Solver::~Solver() = default;

std::optional<Assignment> Solver::solve(std::span<const Clause> clauses, std::uint32_t variables, Budget& budget) {
  try {
    if (!context_) context_ = std::make_unique<Context>();
    return context_->solve(clauses, variables, budget);
  } catch (const z3::exception& failure) {
    context_.reset();
    throw OutOfBudget(std::string("Z3 gave up: ") + failure.msg());
  } catch (const std::bad_alloc&) {
    context_.reset();
    throw;
  }
}

}  // namespace roworacle::smt
