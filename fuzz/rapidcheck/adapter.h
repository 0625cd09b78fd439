// Roworacle's generators as RapidCheck generators.
//
//   RC_GTEST_PROP(MyChecker, Agrees, ()) {
//     const roworacle::fuzz::Case drawn = *roworacle::fuzz::cases({.queries = {QueryKind::Relation}});
//     ...
//   }
//
// RapidCheck shrinks the choices that a generator made, and runs the generator again. So a shrunk case is still a
// generated one: within its scope, and with a planted solution that solves it.
#pragma once

#include <rapidcheck.h>

#include <functional>
#include <ostream>

#include "fuzz/generators/cases.h"
#include "fuzz/generators/drawing/tape.h"

namespace roworacle::fuzz {

// Tapes of `draw` on RapidCheck's random numbers. They shrink towards fewer and smaller choices.
rc::Gen<Tape> tapes(std::function<void(Choices&)> draw);

// Any function from Choices to a value.
template <typename Draw>
auto drawn_by(Draw draw) {
  return rc::gen::map(tapes([draw](Choices& choices) { draw(choices); }), [draw](const Tape& tape) {
    TapeChoices choices(tape);
    return draw(choices);
  });
}

rc::Gen<Case> cases(const Scope& scope = {});

// How RapidCheck shows a counterexample: as a `.row` query.
void showValue(const Case& shown, std::ostream& out);

}  // namespace roworacle::fuzz
