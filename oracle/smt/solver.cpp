#include "oracle/smt/solver.h"

#include <absl/cleanup/cleanup.h>
#include <sys/mman.h>
#include <z3++.h>

#include <algorithm>
#include <chrono>
#include <limits>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

namespace roworacle::smt {
namespace {

// In steps of a Budget: handing Z3 a literal, and a unit of its resource limit.
constexpr std::uint64_t kStepsPerLiteral = 16;
constexpr std::uint64_t kStepsPerResource = 4;

// What Z3 can take before its search starts. It checks its memory only from then on.
constexpr std::size_t kBytesOfAContext = std::size_t{32} << 20;
constexpr std::size_t kBytesOfAClause = 2048;
constexpr std::size_t kMostClauses = 200'000;
constexpr unsigned kMostMegabytes = 600;
// Handing over so many takes longer than making a new context.
constexpr std::size_t kClausesOfALargeProblem = 20'000;

// Nearly all the problems of a campaign are smaller, and are refuted long before this resource limit.
constexpr std::size_t kClausesOfASmallProblem = 400;
constexpr unsigned kResourcesOfASmallProblem = 100'000;
// Z3's general solver rewrites each clause several times, and its SAT solver has a fixed cost of as many as these.
constexpr std::size_t kClausesOfATinyProblem = 25;
// The SAT solver keeps some kilobytes of each problem.
constexpr std::size_t kProblemsOfASatSolver = 512;

// Enough for nearly every problem of a campaign. A problem that needs more gets a new context.
constexpr std::size_t kLeastVariables = 4096;

// To Z3, zero and the greatest number both mean no limit.
unsigned as_limit(std::uint64_t amount) {
  return static_cast<unsigned>(std::clamp<std::uint64_t>(amount, 1, std::numeric_limits<unsigned>::max() - 1));
}

std::uint64_t milliseconds_until(Budget::Clock::time_point deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Budget::Clock::now());
  return static_cast<std::uint64_t>(std::max<std::int64_t>(left.count(), 0));
}

// Z3 does not always survive an allocation that fails, so under a limit on memory it is started only with room to
// spare.
void require_memory(std::size_t bytes) {
  void* const probe = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (probe == MAP_FAILED) throw OutOfBudget("out of memory");
  munmap(probe, bytes);
}

// Work that is done is paid for, and its result is kept even if the budget ends with it.
void charge_afterwards(Budget& budget, std::uint64_t steps) {
  try {
    budget.spend(steps);
  } catch (const OutOfBudget&) {  // NOLINT(bugprone-empty-catch)
  }
}

// Z3's variables stand for the nodes that some clause mentions, in order of first mention.
class Numbering {
 public:
  Numbering(std::span<const Clause> clauses, std::uint32_t nodes) : variables_(nodes, kUnmentioned) {
    for (const Clause& clause : clauses) {
      for (const Formula literal : clause) {
        if (variables_[literal.node()] != kUnmentioned) continue;
        variables_[literal.node()] = static_cast<std::uint32_t>(nodes_.size());
        nodes_.push_back(literal.node());
      }
    }
  }

  std::size_t nodes() const { return variables_.size(); }
  std::size_t variables() const { return nodes_.size(); }
  std::uint32_t node_of(std::uint32_t variable) const { return nodes_.at(variable); }
  std::uint32_t variable_of(std::uint32_t node) const { return variables_[node]; }

 private:
  static constexpr std::uint32_t kUnmentioned = std::numeric_limits<std::uint32_t>::max();

  std::vector<std::uint32_t> variables_;
  std::vector<std::uint32_t> nodes_;
};

}  // namespace

class Solver::Context {
 public:
  // Z3 orders terms by their ids, and reuses the ids of terms that are gone. So all variables are made before any other
  // term, and no problem's search depends on the ones before it. They are numbered: no text of a query reaches Z3.
  Context(std::size_t variables, Budget& clock) {
    for (std::size_t i = 0; i < variables; ++i) {
      clock.spend(kStepsPerLiteral);
      positive_.push_back(z3_.constant(z3_.int_symbol(static_cast<int>(i)), z3_.bool_sort()));
      negative_.push_back(!positive_.back());
    }
    z3::params parameters = limited_to(kResourcesOfASmallProblem);
    parameters.set("relevancy", 0U);
    general_.set(parameters);
  }

  std::size_t variables() const { return positive_.size(); }
  // After a large problem, Z3 keeps tables as large. One that was cut short may have left its clauses behind.
  bool is_worth_keeping() const { return is_worth_keeping_; }

  std::optional<Assignment> solve(std::span<const Clause> clauses, const Numbering& numbering, Budget& budget,
                                  Budget& clock) {
    is_worth_keeping_ = false;
    const bool is_small = clauses.size() <= kClausesOfASmallProblem;
    if (is_small && is_refuted_at_once(clauses, numbering, clock)) {
      is_worth_keeping_ = true;
      return std::nullopt;
    }
    const std::uint32_t resources_before = resources_used(general_);
    // This logic selects Z3's SAT solver. Its general one is quadratic on long clauses, and overruns its time-out
    // there.
    z3::solver solver(z3_, "QF_FD");
    for (const Clause& clause : clauses) solver.add(disjunction(clause, numbering, clock));
    z3::params parameters = limited_to(as_limit(budget.steps_left() / kStepsPerResource));
    if (budget.deadline()) parameters.set("timeout", as_limit(milliseconds_until(*budget.deadline())));
    solver.set(parameters);
    const z3::check_result result = solver.check();
    std::optional<Assignment> assignment;
    if (result == z3::sat) assignment = assignment_of(solver.get_model(), numbering);
    // Making the model counts too.
    const std::uint32_t resources = resources_used(solver) - resources_before;
    is_worth_keeping_ = clauses.size() <= kClausesOfALargeProblem;
    if (result == z3::unknown) give_up(solver, budget);
    // Refuting a small problem costs the same whichever solver did it.
    if (assignment || !is_small) charge_afterwards(budget, kStepsPerResource * resources);
    return assignment;
  }

 private:
  // Making a solver takes several times as long as refuting a small problem. But the models and the effort of one that
  // stays depend on what it was asked before, so only its `unsat` is used.
  bool is_refuted_at_once(std::span<const Clause> clauses, const Numbering& numbering, Budget& clock) {
    z3::solver& standing = clauses.size() <= kClausesOfATinyProblem ? general_ : standing_sat_solver();
    standing.push();
    for (const Clause& clause : clauses) standing.add(disjunction(clause, numbering, clock));
    const z3::check_result result = standing.check();
    standing.pop();
    return result == z3::unsat;
  }

  z3::solver& standing_sat_solver() {
    if (problems_of_sat_++ % kProblemsOfASatSolver == 0) {
      // After a `push`, this logic gives the SAT solver without the translations that QF_FD puts before it.
      sat_ = z3::solver(z3_, "QF_BV");
      sat_.set(limited_to(kResourcesOfASmallProblem));
    }
    return sat_;
  }

  z3::params limited_to(unsigned resources) {
    z3::params parameters(z3_);
    // Z3 would catch the interrupt and answer `unknown`, and the program would go on.
    parameters.set("ctrl_c", false);
    parameters.set("max_memory", kMostMegabytes);
    parameters.set("rlimit", resources);
    return parameters;
  }

  z3::expr disjunction(const Clause& clause, const Numbering& numbering, Budget& clock) {
    if (clause.empty()) return z3_.bool_val(false);
    absl::InlinedVector<Z3_ast, 8> literals;
    for (const Formula formula : clause) {
      clock.spend(kStepsPerLiteral);
      literals.push_back((formula.negated() ? negative_ : positive_)[numbering.variable_of(formula.node())]);
    }
    if (literals.size() == 1) return {z3_, literals.front()};
    return z3::to_expr(z3_, checked(Z3_mk_or(z3_, static_cast<unsigned>(literals.size()), literals.data())));
  }

  Z3_ast checked(Z3_ast made) {
    z3_.check_error();
    return made;
  }

  static Assignment assignment_of(const z3::model& model, const Numbering& numbering) {
    Assignment assignment(numbering.nodes(), false);
    for (unsigned i = 0; i < model.num_consts(); ++i) {
      const z3::func_decl variable = model.get_const_decl(i);
      if (variable.name().kind() != Z3_INT_SYMBOL) continue;
      assignment[numbering.node_of(static_cast<std::uint32_t>(variable.name().to_int()))] =
          model.get_const_interp(variable).is_true();
    }
    return assignment;
  }

  // Z3 counts for the whole context, and some versions let the count wrap at 32 bits.
  static std::uint32_t resources_used(const z3::solver& solver) {
    const z3::stats statistics = solver.statistics();
    for (unsigned i = 0; i < statistics.size(); ++i) {
      if (statistics.key(i) != "rlimit count") continue;
      return static_cast<std::uint32_t>(statistics.is_uint(i) ? statistics.uint_value(i)
                                                              : static_cast<std::uint64_t>(statistics.double_value(i)));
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
  z3::solver general_{z3_, z3::solver::simple()};
  z3::solver sat_{z3_};
  std::size_t problems_of_sat_ = 0;
  bool is_worth_keeping_ = true;
};

Solver::Solver() = default;
Solver::~Solver() = default;

std::optional<Assignment> Solver::solve(std::span<const Clause> clauses, std::uint32_t nodes, Budget& budget) {
  if (clauses.size() > kMostClauses) throw OutOfBudget(kTooLarge);
  // Paid in advance, so that Z3 is not handed a problem that the steps cannot cover.
  for (const Clause& clause : clauses) budget.spend(kStepsPerLiteral * (clause.size() + 1));
  const absl::Cleanup tidy = [this] {
    if (context_ && !context_->is_worth_keeping()) context_.reset();
  };
  const Numbering numbering(clauses, nodes);
  Budget clock(Budget::kUnlimited, budget.deadline());
  if (context_ && context_->variables() < numbering.variables()) context_.reset();
  if (!context_ || clauses.size() > kLeastVariables)
    require_memory(kBytesOfAContext + kBytesOfAClause * clauses.size());
  try {
    if (!context_)
      context_ = std::make_unique<Context>(std::max(kLeastVariables, numbering.variables() * 5 / 4), clock);
    return context_->solve(clauses, numbering, budget, clock);
  } catch (const z3::exception& failure) {
    throw OutOfBudget(std::string("Z3 gave up: ") + failure.msg());
  } catch (const std::system_error& failure) {
    throw OutOfBudget(std::string("Z3 could not start its timer: ") + failure.what());
  }
}

}  // namespace roworacle::smt
