#include "reference/enumeration/circuit.h"

#include <stdexcept>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

constexpr std::size_t kBytesOfAWire = 128;

Term any_term() {
  static const Node any{Any{}};
  return &any;
}

}  // namespace

Circuit::Circuit(std::span<const Test> tests, Allowance& allowance) {
  constexpr std::size_t kWiresOfASmallCircuit = 14;
  wires_.reserve(kWiresOfASmallCircuit);
  leaves_.reserve(kWiresOfASmallCircuit);
  for (const Test& test : tests) connect(test, allowance);
  tests_ = Bits(size_);
  for (const Test& test : tests) tests_.set(wire_of(test));
  inside_leaves_ = leaves_where(allowance, [](const Leaf& leaf) { return leaf.inside; });
  outside_leaves_ = leaves_where(allowance, [](const Leaf& leaf) { return !leaf.inside; });
}

std::size_t Circuit::connect(const Test& test, Allowance& allowance) {
  allowance.spend();
  if (const auto known = wires_.find(test); known != wires_.end()) return known->second;
  require_stack();
  allowance.allocate(kBytesOfAWire);
  const std::size_t wire = add_wire(test, allowance);
  wires_.try_emplace(test, wire);
  return wire;
}

// The clauses of def:indint for the connectives. To be outside one is the dual gate on the opposite tests.
std::size_t Circuit::add_wire(const Test& test, Allowance& allowance) {
  const bool inside = test.inside;
  absl::InlinedVector<std::size_t, 8> inputs;
  const auto input = [&](Term operand, bool side) { inputs.push_back(connect({operand, side}, allowance)); };
  return match(
      test.term->form,
      [&](const Union& sum) {
        for (const Term member : sum.members) input(member, inside);
        return add_gate(!inside, inputs);
      },
      [&](const Intersection& meet) {
        for (const Term member : meet.members) input(member, inside);
        return add_gate(inside, inputs);
      },
      [&](const Difference& difference) {
        input(difference.kept, inside);
        for (const Term removed : difference.removed) input(removed, !inside);
        return add_gate(inside, inputs);
      },
      [&](const Complement& complement) {
        input(any_term(), inside);
        input(complement.operand, !inside);
        return add_gate(inside, inputs);
      },
      [&](const Recursion& recursion) { return connect({recursion.body, inside}, allowance); },
      [](const Dynamic&) -> std::size_t {
        throw std::logic_error("`dynamic` has no elements of its own, only bounds");
      },
      [&](const auto&) {
        leaves_.push_back({test.term, inside, size_});
        return size_++;
      });
}

std::size_t Circuit::add_gate(bool needs_all, std::span<const std::size_t> inputs) {
  constexpr std::size_t kGatesOfASmallCircuit = 8;
  gates_.reserve(kGatesOfASmallCircuit);
  inputs_.reserve(kGatesOfASmallCircuit);
  const std::size_t first = inputs_.size();
  for (const std::size_t wire : inputs) {
    const std::size_t word = Bits::word_of(wire);
    if (inputs_.size() == first || inputs_.back().word != word) inputs_.push_back({word, 0});
    inputs_.back().mask |= Bits::mask_of(wire);
  }
  gates_.push_back({size_, needs_all, first, inputs_.size()});
  return size_++;
}

Bits Circuit::evaluate(Bits wires, const Allowance& allowance) const {
  allowance.spend(wires.steps() + inputs_.size() / 4);
  const std::span<Bits::Word> words = wires.words();
  for (const Gate& gate : gates_) {
    // One input decides: one that is off where all are needed, and else one that is on.
    const Bits::Word flip = gate.needs_all ? ~Bits::Word{0} : 0;
    bool decided = false;
    for (std::size_t i = gate.first_inputs; i < gate.end_of_inputs && !decided; ++i)
      decided = ((words[inputs_[i].word] ^ flip) & inputs_[i].mask) != 0;
    if (decided != gate.needs_all) words[Bits::word_of(gate.wire)] |= Bits::mask_of(gate.wire);
  }
  wires &= tests_;
  return wires;
}

}  // namespace roworacle::reference
