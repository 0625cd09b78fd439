// Which of many records, tuples or cells may hold a candidate, by the constants that tell them apart.
//
// A decision tree, whose nodes are split when they are first visited.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>

#include <cstdint>
#include <deque>
#include <vector>

#include "optimized/proofs/notebook.h"

namespace roworacle::optimized::proofs {

// A term that a lemma may need an element to be outside of, and the literal that says so.
struct Negated {
  Term term;
  Literal outside;
};

class ConstructorIndex {
 public:
  using SpecimenAt = absl::FunctionRef<const Specimen*(PlaceId)>;
  using Visit = absl::FunctionRef<bool(const Negated&)>;

  explicit ConstructorIndex(Notebook& notebook) : notebook_(notebook) {}

  // Before the first search.
  void add(const Negated& negated);
  // The most components that a tuple type among them lists.
  std::size_t widest() const { return widest_; }
  // Visits at least those that hold the candidate, until `visit` returns true.
  bool any_of(SpecimenAt specimen_at, Visit visit) { return !nodes_.empty() && any_below(0, specimen_at, visit); }

 private:
  struct Node {
    std::vector<Negated> members;
    bool is_examined = false;
    // The whole element, in a leaf.
    PlaceId place = proof::kWhole;
    absl::flat_hash_map<Key, std::uint32_t> by_constant;
    // Those that allow more than a few constants at the place.
    std::uint32_t others = 0;
  };

  bool any_below(std::uint32_t node, SpecimenAt specimen_at, Visit visit);
  PlaceId best_place(const std::vector<Negated>& members);
  void split(Node& node);

  Notebook& notebook_;
  std::deque<Node> nodes_;
  std::size_t widest_ = 0;
};

}  // namespace roworacle::optimized::proofs
