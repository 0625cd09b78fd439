// Irredundant unions of intersections, for a type that may be anything from a lower bound up to an upper one.
// That freedom is what turns `'a \ int | int` into `'a | int`.
#pragma once

#include <cstdint>
#include <vector>

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

// Some type and field variables, and a leaf.
struct Cube {
  Clause variables;
  Type leaf;
};

class Covers {
 public:
  explicit Covers(Emptiness& emptiness);

  // Polish is optional, so it has an allowance of steps, and stops at unions that nobody would read anyway.
  void renew_allowance();
  bool can_polish(std::size_t members = 0) const;
  // False too when the allowance ends before the answer comes.
  bool affordably(absl::FunctionRef<bool()> question);

  // Their union is the type, and none is empty.
  std::vector<Cube> cubes(Type type);

  // Their union lies between the two diagrams, and none is empty.
  std::vector<Clause> clauses(Part part, Edge lower, Edge upper);

 private:
  Type cover(Type lower, Type upper, Clause& variables, std::vector<Cube>& cubes);
  Type leaf_between(Type lower, Type upper);
  Edge part_between(Part part, Edge lower, Edge upper);
  Edge edge_of(const Clause& clause);
  bool included(Part part, Edge left, Edge right);
  void drop_needless_literals(Part part, Clause& clause, Edge upper);

  Emptiness& emptiness_;
  Store& store_;
  std::uint64_t polish_ends_ = 0;
};

}  // namespace roworacle::optimized
