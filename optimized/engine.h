// The fast implementation. It is trusted with nothing: what it says comes with evidence for others to check.
#pragma once

#include <memory>

#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"

namespace roworacle::optimized {

// Keeps its types and its cache from one query to the next, and no term of a query. Every query may throw
// OutOfBudget, after which the engine is still fit for use.
class Engine {
 public:
  Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // Found or Exhausted.
  Search find_counterexample(const Inclusion& inclusion, Budget& budget);
  bool contains(const Element& element, Term term, Budget& budget);

 private:
  struct State;
  State& begin_query(Budget& budget);

  std::unique_ptr<State> state_;
};

}  // namespace roworacle::optimized
