#include "optimized/engine.h"

#include "optimized/emptiness/witness.h"
#include "optimized/types/compiler.h"
#include "optimized/types/contains.h"

namespace roworacle::optimized {
namespace {

// Tables that outgrow the processor's caches cost more than they save, so a query then starts from empty ones.
constexpr std::size_t kMostBytesKept = std::size_t{2} << 20;

}  // namespace

struct Engine::State {
  Meter meter;
  Store store{meter};
  Emptiness emptiness{store};
};

Engine::Engine() = default;
Engine::~Engine() = default;

Engine::State& Engine::begin_query(Budget& budget) {
  if (!state_ || state_->meter.retained() > kMostBytesKept) {
    state_.reset();
    state_ = std::make_unique<State>();
  }
  state_->meter.charge_to(budget);
  state_->emptiness.abandon();
  return *state_;
}

Search Engine::find_counterexample(const Inclusion& inclusion, Budget& budget) {
  State& state = begin_query(budget);
  Compiler compiler(state.store);
  const Sort sort = std::max(inclusion.left->sort, inclusion.right->sort);
  const Type left = compiler.compile(inclusion.left, sort);
  const Type right = compiler.compile(inclusion.right, sort);
  ElementPtr witness = find_element(state.emptiness, state.store.minus(left, right));
  const Search::Outcome outcome = witness ? Search::Outcome::Found : Search::Outcome::Exhausted;
  return {outcome, std::move(witness), {}};
}

bool Engine::contains(const Element& element, Term term, Budget& budget) {
  State& state = begin_query(budget);
  return optimized::contains(state.store, Compiler(state.store).compile(term), element);
}

}  // namespace roworacle::optimized
