// What typing leaves behind: a derivation in the declarative system (fig:decrules) for an accepted expression, and an
// explanation for a rejected one.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "reference/syntax/query.h"
#include "reference/syntax/source.h"

namespace roworacle {

struct Derivation;
using DerivationPtr = std::shared_ptr<const Derivation>;

// Derivations share their parts, and a shared part always types the same expression in the same environment.
// Below, T0, T1... are the types that the premises conclude. The variables of the enclosing annotations are
// monomorphic.
struct Derivation {
  enum class Rule : std::uint8_t {
    // The rule for the form of the expression, then subsumption to `type`:
    //   constant, {}   no premise.
    //   parameter      no premise: the type that the enclosing annotation gives it.
    //   val            no premise: the assumed type under `substitution`, which may bind any variable.
    //   let            the definition, in an empty environment: T0 under `substitution`, which may bind any variable.
    //   application    the function and the argument: T0 <= T1 -> type.
    //   function       the body, once for each of arrows_of(annotation): Ti is below that arrow's codomain.
    //   selection      the record: T0 <= {label: type, ..}.
    //   deletion       the record: delete(T0, label) is defined.
    //   extension      the record and the value: extend(T0, label, T1) is defined.
    Syntax,
    // The same expression: T0 under `substitution`, which binds no monomorphic variable.
    Instance,
    // The same expression, once or more: T0 & T1 & ...
    Intersection,
  };

  Rule rule = Rule::Syntax;
  // A supertype of what the rule yields. In an Instance or an Intersection, null stands for just what it yields.
  Term type = nullptr;
  std::vector<DerivationPtr> premises;
  Substitution substitution;
};

struct TypeError {
  // The expression at fault.
  Span span;
  std::string message;
  Term expected = nullptr;
  Term found = nullptr;
  // In `found` and in every other type of the expression, and not in `expected`.
  ElementPtr misfit;
  // The search for instances stopped at the bound on expansion, so more of them might have fitted. Otherwise the
  // program has no typing.
  bool expansion_exhausted = false;
  // With that: the search used up the steps that it is allowed, before it had tried all copies within the bound.
  bool out_of_steps = false;
};

}  // namespace roworacle
