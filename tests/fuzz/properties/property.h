// What the properties share. They are seeded; set RC_PARAMS, as in "seed=7 max_success=100000", to try other cases.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <memory>
#include <ostream>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/rapidcheck/adapter.h"
#include "optimized/engine.h"
#include "reference/syntax/printer.h"

// It needs GoogleTest's header before it.
#include <rapidcheck/gtest.h>

namespace roworacle::fuzz {

inline const int kSeeded = setenv("RC_PARAMS", "seed=1 max_success=150", /*replace=*/0);

// A few terms of one kind, over one vocabulary.
struct Sample {
  std::shared_ptr<Terms> store;
  Kind kind;
  std::vector<Term> terms;
};

inline void showValue(const Sample& sample, std::ostream& out) {
  for (const Term term : sample.terms) out << print(term) << '\n';
}

// `draw` gets a workbench and a random term, and gives the terms of the sample.
template <typename Draw>
rc::Gen<Sample> samples(Draw draw) {
  return drawn_by([draw](Choices& choices) {
    Sample sample{std::make_shared<Terms>()};
    Workbench bench(choices, *sample.store, Features::all(), {Feature::Records});
    sample.kind.sort = static_cast<Sort>(bench.weighted({6, 1, 1}));
    if (sample.kind.sort == Sort::Row) sample.kind.lacked = bench.some_labels(30);
    sample.terms = draw(bench, draw_term(bench, sample.kind, bench.between(2, 8)), sample.kind);
    return sample;
  });
}

// The optimized engine's answer. A case that is too hard is discarded, and RapidCheck fails when too many are.
inline bool included(optimized::Engine& engine, Term left, Term right) {
  Budget budget(2'000'000);
  try {
    return engine.find_counterexample({left, right}, budget).outcome == Search::Outcome::Exhausted;
  } catch (const OutOfBudget& error) {
    RC_DISCARD(error.what());
  }
  return false;
}

inline bool included(Term left, Term right) {
  optimized::Engine engine;
  return included(engine, left, right);
}

inline bool equivalent(Term left, Term right) { return included(left, right) && included(right, left); }

}  // namespace roworacle::fuzz
