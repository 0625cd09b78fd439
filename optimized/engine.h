// The fast implementation. It is trusted with nothing: what it says comes with evidence for others to check.
#pragma once

#include <memory>

#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"

namespace roworacle::optimized {

// Keeps its types and its cache from one query to the next, and no term of a query. After OutOfBudget it is still fit
// for use.
class Engine {
 public:
  Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // Found or Exhausted. Throws OutOfBudget.
  Search find_counterexample(const Inclusion& inclusion, Budget& budget);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace roworacle::optimized
