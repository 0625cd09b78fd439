// The types of functions that can give a wanted result.
#pragma once

#include <optional>

#include "fuzz/generators/drawing/workbench.h"
#include "reference/syntax/query.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {

// `domain -> codomain`, with one of its instances.
struct Scheme {
  Term domain = nullptr;
  Term codomain = nullptr;
  // The variables that are its own. It may mention those of the enclosing functions too.
  VariableKinds variables;
  Substitution instance;
};

// Every variable that it makes is new to the program, so none is monomorphic where its scheme is instantiated.
class Schemes {
 public:
  // `allowed` says which sorts of variable there may be. The vocabulary of the workbench has none.
  Schemes(Workbench& bench, const Features& allowed) : bench_(bench), terms_(bench.terms), allowed_(allowed) {}

  // The instance of its codomain is the goal, and its domain has what it takes to compute the codomain.
  Scheme draw_for(Term goal);

  // The same type with an instance whose codomain is plainly below the goal, if one was found.
  std::optional<Scheme> aimed_at(Scheme scheme, Term goal);

  // Another instance, which agrees with the scheme's on the variables of `kept`, unless that is null.
  Substitution draw_other_instance(const Scheme& scheme, Term kept);

 private:
  bool may_bind(Feature feature, std::uint32_t percent) { return allowed_.has(feature) && bench_.chance(percent); }
  Variable bind_new(Scheme& scheme, const Kind& kind, Term value);
  Term draw_value(const Kind& kind);
  Term new_term(Scheme& scheme, Sort sort);

  Term generalise(Scheme& scheme, Term goal);
  Term generalise_row(Scheme& scheme, Term goal);
  Term source_of(Scheme& scheme, Term wanted, int depth);
  Term with_other_fields(Scheme& scheme, const Row& wanted, int depth);
  Term holder_of(Scheme& scheme, const Field& held);

  Workbench& bench_;
  Terms& terms_;
  Features allowed_;
  std::size_t variables_made_ = 0;
};

// Whether the term has one of the variables.
bool mentions_any(Term term, const VariableKinds& variables);

}  // namespace roworacle::fuzz
