// Small elements, made in advance, which spare Φ most of its searches among recursive types.
//
// Φ can meet exponentially many Boolean combinations of a few atoms. Nearly all of them are inhabited, and by the same
// few elements. A sample is such an element with the combination that decides every atom as it does, so a question
// about diagrams tells whether it is in a type. Samples never show a type empty.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {

class Samples {
 public:
  explicit Samples(Emptiness& emptiness) : emptiness_(emptiness), store_(emptiness.store()) {}

  // Makes samples for the atoms below a type, smallest first. Those made before an exception can be used.
  // Called once, with no decision under way.
  void make_for(Type root);
  std::optional<Reason> find_in(Type leaf);

 private:
  struct Sample {
    Type combination;
    // Of this combination and the earlier ones.
    Type all_so_far;
    Reason reason;
  };
  struct Function {
    // The arrows that forbid one of its pairs.
    Levels escaped;
    ByFunction reason;
  };

  Levels& atoms(Part part) { return atoms_[static_cast<std::size_t>(part)]; }
  Levels add_moulds(Part part);
  bool has_enough() const;
  bool are_inhabited(const Cells& cells);
  void add(Type combination, Reason reason);
  void add_function(Function function);
  void add_to_each_function(const Levels& escaped, const Cells& pair);

  Emptiness& emptiness_;
  Store& store_;
  // For each part, ascending.
  std::array<Levels, kParts.size()> atoms_;
  std::vector<Sample> samples_;
  std::vector<Function> functions_;
};

}  // namespace roworacle::optimized
