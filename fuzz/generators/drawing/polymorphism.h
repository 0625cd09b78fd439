// Terms that are dense in variables, and their instances.
#pragma once

#include "fuzz/generators/drawing/workbench.h"
#include "reference/syntax/query.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {

constexpr Features kVariableFeatures = {Feature::TypeVariables, Feature::FieldVariables, Feature::RowVariables};

// Some of the allowed sorts of variable, and at least one if any is allowed.
Features draw_variable_sorts(Choices& choices, const Features& allowed);

// Makes about a third of the leaves type variables, if the case has any.
void favour_variables(Workbench& bench);

// A term that has a variable, unless several draws in a row had none.
Term draw_polymorphic(Workbench& bench, const Kind& kind, std::size_t size);

// Binds most of the variables, and one at least. They are variables of the vocabulary.
Substitution draw_substitution(Workbench& bench, const VariableKinds& variables);

// sec:rowsub, written as a person would: a row is merged into the record, and nothing is added that the bindings did
// not use. It shares nothing with the substitutions under test. The terms of the bindings are not looked into, so
// they may mention a Recursion that has no body yet. If the term is a row, no row of the bindings holds `none`.
Term instantiate(Terms& terms, Term term, const Substitution& bindings);

}  // namespace roworacle::fuzz
