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
  static constexpr std::uint32_t kNoAssumption = ~0U;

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
  // Rule Nhyp: the types being normalised, with their depths. A result is kept only if it assumed none but its own.
  absl::flat_hash_map<Type, std::uint32_t> assumed_;
  std::uint32_t oldest_used_ = kNoAssumption;
  absl::flat_hash_map<Type, Alternatives> known_;
  absl::flat_hash_map<std::pair<Edge, LabelIds>, Level> interpolants_;
};

}  // namespace roworacle::optimized
