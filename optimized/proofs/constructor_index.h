// Which of many records, tuples or cells may hold a candidate, by the constants that tell them apart.
//
// A decision tree, whose nodes are split when they are first visited.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>

#include <cstdint>
#include <deque>
#include <vector>

#include "optimized/proofs/part_search.h"

namespace roworacle::optimized::proofs {

// A term that a lemma may need an element to be outside of, and the literal that says so.
struct Negated {
  Term term;
  Literal outside;
};

class ConstructorIndex {
 public:
  using Visit = absl::FunctionRef<bool(const Negated&)>;

  explicit ConstructorIndex(Notebook& notebook) : notebook_(notebook) {}

  // Before the first search.
  void add(const Negated& negated);
  // The most components that a tuple type among them lists.
  std::size_t widest() const { return widest_; }
  // Visits at least those that hold the candidate, until `visit` returns true.
  bool any_of(const PartSearch& search, Visit visit) { return !nodes_.empty() && any_below(0, search, visit); }

 private:
  struct Node {
    std::vector<Negated> members;
    // Where the last visit ended. The members before it have mostly been escaped.
    std::size_t resume = 0;
    // The places that were looked at on the way here.
    std::vector<PlaceId> known;
    bool is_examined = false;
    // The whole element, in a leaf.
    PlaceId place = proof::kWhole;
    absl::flat_hash_map<Key, std::uint32_t> by_constant;
    // Those that allow more than a few constants at the place. The nodes of `by_constant` follow it.
    std::uint32_t others = 0;
  };

  bool any_below(std::uint32_t node, const PartSearch& search, Visit visit);
  bool any_in(Node& leaf, Visit visit);
  PlaceId best_place(const Node& node);
  void split(Node& node);

  Notebook& notebook_;
  std::deque<Node> nodes_;
  std::size_t widest_ = 0;
};

}  // namespace roworacle::optimized::proofs
