// Substitution (sec:rowsub). A row variable is a decision among the records, and a row is a diagram of records, so
// putting one for the other spreads a Boolean combination of rows over the record with no rule of its own.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <utility>
#include <vector>

#include "optimized/workspace.h"

namespace roworacle::optimized {

struct Assignment {
  Level variable;
  Type value;
};
// Each variable at most once.
using Assignments = std::vector<Assignment>;

class Substituter {
 public:
  Substituter(Workspace& workspace, const Assignments& assignments);

  Type apply(Type type);

  // sec:solution: the values that satisfy all equations `variable = value` at once, recursive where they must be.
  // Every cycle among the equations passes through a constructor.
  static Assignments solve(Workspace& workspace, Assignments equations);

 private:
  struct Value {
    Type type;
    // In `solve`: it still mentions variables that have equations.
    bool unsolved = false;
    bool visited = false;
  };

  void solve_for(Level variable);
  Type value_of(Value& value);
  bool mentions(Type type, bool unsolved_only);
  Type image(Type type);
  Edge image_of_part(Edge part, bool functions);
  Edge image_of_atom(Level level, bool function);
  Rest image(Rest rest);
  Link image(Link link);

  Workspace& workspace_;
  Store& store_;
  absl::flat_hash_map<Level, Value> values_;
  absl::flat_hash_map<Type, Type> images_;
  absl::flat_hash_map<Level, Edge> atoms_;
  absl::flat_hash_map<Type, Link> promises_;
  std::vector<std::pair<Type, Link>> unfulfilled_;
};

}  // namespace roworacle::optimized
