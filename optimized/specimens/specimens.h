// The elements that the engine has found, in the terms of its diagrams, and which types they belong to.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <absl/types/span.h>

#include <cstdint>
#include <deque>
#include <vector>

#include "optimized/types/store.h"

namespace roworacle::optimized {

struct Specimen;

struct Held {
  // A label, or for a key that is no label its class.
  LabelId place;
  const Specimen* value;
};
using HeldValues = absl::InlinedVector<Held, 8>;

// As in atoms.h, every constructor is read as a record. A unary function holds its pairs, which are records.
struct Specimen {
  std::uint32_t number = 0;
  bool is_constant = false;
  Part part = Part::Records;
  Key key = keys::kAbsent;
  // Sorted by label. Every other label holds an untagged `absent`.
  absl::Span<const Held> fields;
  // Each at a key of its own.
  absl::Span<const Held> keyed;
  // The variables that it belongs to, sorted.
  absl::Span<const Level> tags;
};

// Every specimen lives as long as this table.
class Specimens {
 public:
  explicit Specimens(Store& store);

  const Specimen* absent() const { return &specimens_.front(); }
  const Specimen* constant(Key key);
  // The one that a reader would think of first, in a set that has any.
  const Specimen* plainest(Constants set);
  // The fields are sorted by label.
  const Specimen* compound(Part part, absl::Span<const Held> fields, absl::Span<const Held> keyed = {},
                           Levels tags = {});
  const Specimen* function(absl::Span<const Held> pairs, std::size_t arity);
  const Specimen* with_tag(const Specimen* specimen, Level variable, bool tagged);

  // def:indint, read off the diagrams.
  bool belongs(const Specimen* specimen, Type type);

 private:
  const Specimen* keep(Specimen specimen);
  Key plainest_key(Constants set);
  Key plainest_name(Constants set, Range stretch, Names& names);
  bool evaluate(const Specimen& specimen, Type type);
  bool satisfies(const Specimen& specimen, Level decision);
  bool in_atom(const Specimen& record, const RecordAtom& atom);
  bool fields_fit(const Specimen& record, const RecordAtom& atom, bool constants);

  Store& store_;
  Arena arena_;
  std::deque<Specimen> specimens_;
  // By the number of the set.
  std::vector<const Specimen*> plainest_;
  // By the number of a specimen and an edge that is not complemented.
  absl::flat_hash_map<std::uint64_t, bool> answers_;
};

}  // namespace roworacle::optimized
