// The types that programs are built for.
#pragma once

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// A type without variables that has a value.
Term draw_goal(Workbench& bench, std::size_t size);
// The same for a field, which may be optional or absent.
Term draw_goal_field(Workbench& bench);

// A subtype that is made of singletons, floats, records, arrows and variables alone. Null if none was found.
Term draw_example(Workbench& bench, Term term);

// Most often the type itself, and else an equivalent one in which the parts are harder to see.
Term draw_restatement(Workbench& bench, Term type);

// A type that differs from another at one place, where a program is likely to rely on it.
struct Stray {
  // It has something else there, such as no field where one was promised.
  Term outside;
  // It has either.
  Term wider;
};
Stray draw_stray(Workbench& bench, Term type);

}  // namespace roworacle::fuzz
