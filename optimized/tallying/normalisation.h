// Normalisation (fig:nrules-all, fig:nrules-typ, fig:nrules-rec): the bounds under which a type is empty.
// It is the emptiness algorithm with sets of bounds in place of truth values.
//
// The paper's rules follow every path through a recursive type, of which there are exponentially many. They define a
// greatest fixed point, so here it is reached in rounds, each of which normalises each type of a cycle once.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_map.h>

#include <cstdint>
#include <vector>

#include "optimized/emptiness/box.h"
#include "optimized/tallying/merging.h"

namespace roworacle::optimized {

// What becomes of row variables that meet in a clause and lack different labels (see decomposition.h).
enum class Overlap : std::uint8_t { Interpolate, Split };

class Normaliser {
 public:
  Normaliser(Unknowns& unknowns, Overlap overlap);

  Unknowns& unknowns() const { return unknowns_; }
  Overlap overlap() const { return overlap_; }

  Alternatives empty_if(Type type);

  // A fresh row variable of the given kind, for a set of rows above these records. The same records get the same one.
  Level interpolant(Edge records, const VariableInfo& kind);

 private:
  static constexpr std::uint32_t kNoPlace = ~0U;
  struct Estimate {
    // They have every solution. Rule Nhyp is the first estimate.
    Alternatives sets = always();
    // They have no other.
    bool exact = false;
    // In `round_`, unless they are from an earlier round.
    std::uint32_t place = kNoPlace;
    // Since the type was last entered.
    bool relied_on = false;
  };
  // What the normalisation under way rests on.
  struct Reliance {
    std::uint32_t oldest = kNoPlace;
    // Some estimate has shrunk after it was relied on.
    bool shaken = false;
  };

  Alternatives refine(Type type, Estimate& estimate);
  void end_round(std::uint32_t first_place, bool exact);

  Alternatives by_variables(Type type);
  Alternatives bound(Level variable, Type type);
  Alternatives by_parts(Type leaf);
  Alternatives of_functions(Edge functions);
  Alternatives of_records(Part part, Edge diagram);
  Alternatives of_box(Box& box, const Levels& negated);
  Alternatives included_if(Rest mine, Rest theirs);
  Alternatives covered_if(Box& box, const Levels& negated);

  Unknowns& unknowns_;
  Overlap overlap_;
  Store& store_;
  Emptiness& emptiness_;
  absl::node_hash_map<Type, Estimate> estimates_;
  // Those of the types that are being normalised or rest on one that is, in the order in which they were met.
  std::vector<Estimate*> round_;
  Reliance reliance_;
  absl::flat_hash_map<std::pair<Edge, LabelIds>, Level> interpolants_;
};

}  // namespace roworacle::optimized
