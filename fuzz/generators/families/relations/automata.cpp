#include "fuzz/generators/families/relations/automata.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"

namespace roworacle::fuzz {
namespace {

using State = std::size_t;

// A leaf, or a constructor around one state or two.
struct Step {
  Term leaf = nullptr;
  std::size_t letter = 0;
  std::vector<State> targets;
};

struct Automaton {
  std::vector<std::vector<Step>> steps;
  std::vector<State> starts;
};

// How a step is written.
struct Alphabet {
  Tail tail;
  bool arrows;
};

constexpr std::size_t kLetters = 2;

// The reference enumerates the sets of states that an element can be in, so those must be few. A large automaton
// therefore has one step at most with the same letter and target, though a state may have many with the same letter.
// A ring of steps reaches every state.
Automaton draw_automaton(Workbench& bench, bool may_be_large) {
  const bool large = may_be_large && bench.chance(50);
  const std::size_t size = large ? bench.between(6, 14) : bench.between(3, 4);
  Automaton made{std::vector<std::vector<Step>>(size), {0}};
  const auto add = [&](Step step) { made.steps[bench.below(size)].push_back(std::move(step)); };
  for (State state = 0; state < size; ++state) {
    const std::size_t letter = bench.below(kLetters);
    made.steps[(state + size - 1) % size].push_back({.letter = letter, .targets = {state}});
    if (bench.chance(80)) add({.letter = (letter + 1) % kLetters, .targets = {state}});
    if (!large && bench.chance(40)) add({.letter = letter, .targets = {state}});
    if (may_be_large && !large && bench.chance(50)) add({.targets = {state, bench.below(size)}});
  }
  for (std::size_t leaves = large ? 1 : 2; leaves > 0; --leaves) add({.leaf = bench.pick(bench.vocabulary.leaves)});
  return made;
}

// A new state does all that the old one does, and takes over some of the steps that lead there.
void clone_state(Workbench& bench, Automaton& automaton, State state) {
  const State clone = automaton.steps.size();
  automaton.steps.push_back(automaton.steps[state]);
  for (std::vector<Step>& steps : automaton.steps) {
    for (Step& step : steps) {
      for (State& target : step.targets) target = target == state && bench.chance(50) ? clone : target;
    }
  }
}

// A new state takes one step away from the old one, and whatever led to that now leads to either.
void split_state(Workbench& bench, Automaton& automaton, State state) {
  if (automaton.steps[state].size() < 2) return;
  const State part = automaton.steps.size();
  bench.shuffle(automaton.steps[state]);
  automaton.steps.push_back({automaton.steps[state].back()});
  automaton.steps[state].pop_back();
  for (std::vector<Step>& steps : automaton.steps) {
    for (std::size_t place = 0; place < 2; ++place) {
      for (std::size_t i = 0, count = steps.size(); i < count; ++i) {
        if (place >= steps[i].targets.size() || steps[i].targets[place] != state) continue;
        steps.push_back(steps[i]);
        steps.back().targets[place] = part;
      }
    }
  }
  if (std::ranges::count(automaton.starts, state) != 0) automaton.starts.push_back(part);
}

void slip(Workbench& bench, Automaton& automaton) {
  std::vector<Step>& steps = automaton.steps[bench.below(automaton.steps.size())];
  bench.shuffle(steps);
  Step& step = steps.back();
  if (steps.size() > 1 && bench.chance(40)) {
    steps.pop_back();
  } else if (step.leaf != nullptr) {
    step.leaf = draw_type(bench, 1);
  } else if (bench.chance(30)) {
    step.letter = (step.letter + 1) % kLetters;
  } else {
    step.targets.back() = bench.below(automaton.steps.size());
  }
}

Term write_step(Workbench& bench, const Alphabet& alphabet, const Step& step, const std::vector<Term>& states) {
  if (step.leaf != nullptr) return step.leaf;
  const std::vector<Label>& labels = bench.vocabulary.labels;
  const Term first = states[step.targets.front()];
  if (step.targets.size() == 2)
    return bench.terms.record({{labels[0], first}, {labels[1], states[step.targets.back()]}}, alphabet.tail);
  if (alphabet.arrows && step.letter == 1) return bench.terms.arrow(bench.terms.integers(), first);
  return bench.terms.record({{labels[step.letter], first}}, alphabet.tail);
}

Term write(Workbench& bench, const Alphabet& alphabet, const Automaton& automaton) {
  std::vector<Term> states(automaton.steps.size());
  for (Term& state : states) state = bench.terms.declare_recursion();
  for (State state = 0; state < states.size(); ++state) {
    std::vector<Term> members;
    for (const Step& step : automaton.steps[state]) members.push_back(write_step(bench, alphabet, step, states));
    bench.shuffle(members);
    Terms::define_recursion(states[state], bench.terms.union_of(std::move(members)));
  }
  std::vector<Term> starts;
  starts.reserve(automaton.starts.size());
  for (const State start : automaton.starts) starts.push_back(states[start]);
  return bench.terms.union_of(std::move(starts));
}

// One recursive type is cut in two in many ways, and each way needs an element that no other way has a use for. There
// may be more of those than a machine word has bits.
Sides many_cuts(Workbench& bench) {
  Terms& terms = bench.terms;
  const std::vector<Label>& labels = bench.vocabulary.labels;
  const Tail tail = draw_plain_tail(bench);
  const auto chains_to = [&](Term end) {
    const Term chains = terms.declare_recursion();
    Terms::define_recursion(chains, terms.union_of({terms.record({{labels[0], chains}}, tail), end}));
    return chains;
  };
  const std::size_t count = bench.chance(15) ? bench.between(66, 70) : bench.between(9, 14);
  const std::size_t flawed = bench.chance(50) ? count - 1 - bench.below(4) : count;
  const Term whole = chains_to(terms.integers());
  std::vector<Term> left;
  std::vector<Term> right;
  for (std::size_t i = 0; i < count; ++i) {
    const auto number = static_cast<std::int64_t>(i);
    const auto tagged = [&](Term type) {
      return terms.record({{labels[0], type}, {labels[1], terms.integer(number)}}, tail);
    };
    left.push_back(tagged(whole));
    right.push_back(tagged(chains_to(terms.difference(terms.integers(), terms.integer(number)))));
    right.push_back(tagged(chains_to(terms.integer(i == flawed ? number + 1 : number))));
  }
  return {terms.union_of(std::move(left)), terms.union_of(std::move(right))};
}

}  // namespace

Sides automata(Workbench& bench) {
  if (bench.has(Feature::IntLiterals) && bench.has_difference() && bench.chance(15)) return many_cuts(bench);
  const Tail tail = bench.has(Feature::Records) && !bench.chance(15) ? Tail::closed() : draw_plain_tail(bench);
  const Alphabet alphabet{tail, bench.has(Feature::Arrows) && bench.chance(15)};
  // An element may take several steps at once through open records or arrows, which multiplies the sets of states.
  const Automaton original = draw_automaton(bench, tail == Tail::closed() && !alphabet.arrows);
  Automaton copy = original;
  for (std::size_t edits = bench.between(1, original.steps.size()); edits > 0; --edits) {
    const State state = bench.below(copy.steps.size());
    // A function into a union need not be a function into one of its members.
    if (alphabet.arrows || bench.chance(30)) {
      clone_state(bench, copy, state);
    } else {
      split_state(bench, copy, state);
    }
  }
  if (bench.chance(65)) slip(bench, copy);
  Sides sides{write(bench, alphabet, original), write(bench, alphabet, copy), kType, true};
  if (bench.chance(40)) std::swap(sides.left, sides.right);
  return sides;
}

}  // namespace roworacle::fuzz
