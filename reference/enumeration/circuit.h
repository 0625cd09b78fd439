// The connectives of a position's terms, as a circuit from what an element does on the leaves (the terms that are no
// connective) to what it does on the terms.
//
// Being in a term and being outside it are two tests, each with a wire of its own. So the circuit has no negation:
// an element that passes more leaves passes more of everything.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <span>
#include <vector>

#include "reference/enumeration/bits.h"
#include "reference/syntax/term.h"

namespace roworacle::reference {

// An element passes when `belongs(element, term) == inside`.
struct Test {
  Term term;
  bool inside;

  bool operator==(const Test&) const = default;
  template <typename State>
  friend State AbslHashValue(State state, const Test& test) {
    return State::combine(std::move(state), test.term, test.inside);
  }
};

struct Leaf {
  Term term;
  bool inside;
  std::size_t wire;
};

class Circuit {
 public:
  Circuit(std::span<const Test> tests, Allowance& allowance);

  // Of a test that the circuit was made for.
  std::size_t wire_of(const Test& test) const { return wires_.at(test); }
  const Bits& tests() const { return tests_; }

  const std::vector<Leaf>& leaves() const { return leaves_; }
  const Bits& inside_leaves() const { return inside_leaves_; }
  const Bits& outside_leaves() const { return outside_leaves_; }

  template <typename Predicate>
  Bits leaves_where(const Allowance& allowance, Predicate&& predicate) const {
    allowance.spend(1 + leaves_.size() / 4);
    Bits chosen(size_);
    for (const Leaf& leaf : leaves_) chosen.set(leaf.wire, predicate(leaf));
    return chosen;
  }

  // The tests passed by an element that passes these leaves. The wires of the gates must be off.
  Bits evaluate(Bits wires, const Allowance& allowance) const;

 private:
  // The inputs of a gate that lie in one word of the wires.
  struct Inputs {
    std::size_t word;
    Bits::Word mask;
  };
  struct Gate {
    std::size_t wire;
    bool needs_all;
    std::size_t first_inputs;
    std::size_t end_of_inputs;
  };

  std::size_t connect(const Test& test, Allowance& allowance);
  std::size_t add_wire(const Test& test, Allowance& allowance);
  std::size_t add_gate(bool needs_all, std::span<const std::size_t> inputs);

  std::size_t size_ = 0;
  absl::flat_hash_map<Test, std::size_t> wires_;
  std::vector<Leaf> leaves_;
  // Each comes after the gates that feed it.
  std::vector<Gate> gates_;
  std::vector<Inputs> inputs_;
  Bits tests_;
  Bits inside_leaves_;
  Bits outside_leaves_;
};

}  // namespace roworacle::reference
