// Normalisation (fig:nrules-all, fig:nrules-typ, fig:nrules-rec): the bounds under which a type is empty.
// It is the emptiness algorithm with sets of bounds in place of truth values.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>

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
  // Of types that are being normalised, in ascending order.
  using Depths = absl::InlinedVector<std::uint32_t, 4>;
  // What holds while the types at these depths are assumed to be empty.
  struct Result {
    Alternatives sets;
    Depths assumed;
  };

  Alternatives rely_on(const Result& result);

  Alternatives by_variables(Type type);
  Alternatives bound(Level variable, Type type);
  Alternatives by_parts(Type leaf);
  Alternatives of_functions(Edge functions);
  Alternatives of_records(Edge records);
  Alternatives of_box(Box& box, const Levels& negated);
  Alternatives covered_if(Box& box, const Levels& negated);

  Unknowns& unknowns_;
  Overlap overlap_;
  Store& store_;
  Emptiness& emptiness_;
  // Rule Nhyp: while a type is being normalised, its own result is that it is empty.
  absl::flat_hash_map<Type, Result> known_;
  // By depth: the types whose results fall when the normalisation at that depth ends.
  std::vector<std::vector<Type>> dependants_;
  // What the normalisation under way has assumed so far.
  Depths assumed_;
  absl::flat_hash_map<std::pair<Edge, LabelIds>, Level> interpolants_;
};

}  // namespace roworacle::optimized
