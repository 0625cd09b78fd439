// A function is outside an arrow when one of its pairs breaks it: the argument is in the domain, and the result is not
// in the codomain. Take any function, and keep one such pair for each arrow that it is tested to be outside of, and
// is. What remains is outside those arrows still, and inside every arrow that the whole was inside. So each of those
// tests is a coordinate, whose choices are no pair, or a pair that breaks its arrow.
#include "reference/enumeration/forms.h"

namespace roworacle::reference {
namespace {

bool is_to_break(const Leaf& leaf) { return !leaf.inside && leaf.term->is<Arrow>(); }

Coordinate breaking_pairs(const Circuit& circuit, const Part& arguments, const Part& results, Allowance& allowance) {
  std::vector<Specimen> outcomes;
  const auto add_outcome = [&](Bits passed, ElementPtr result) {
    allowance.allocate(sizeof(Specimen) + passed.bytes());
    outcomes.push_back({std::move(passed), std::move(result)});
  };
  for (const Specimen& result : results.position->kept) {
    add_outcome(leaves_passed_with(result, results, circuit, allowance), result.element);
  }
  // The error Ω is outside every codomain.
  const auto passed_by_error = [](const Leaf& leaf) { return leaf.term->is<Arrow>() != leaf.inside; };
  add_outcome(circuit.leaves_where(allowance, passed_by_error), nullptr);

  Coordinate pairs;
  for (const Specimen& argument : arguments.position->kept) {
    const Bits by_argument = leaves_passed_with(argument, arguments, circuit, allowance);
    if (!by_argument.meets(circuit.outside_leaves())) continue;
    for (const Specimen& result : outcomes) {
      // Either side keeps a pair inside an arrow, and it takes both to break one.
      allowance.spend(by_argument.steps());
      Bits passed = merge(by_argument, result.passed, circuit.inside_leaves());
      if (!passed.meets(circuit.outside_leaves())) continue;
      offer(pairs, {std::move(passed), Pair{argument.element, result.element}}, allowance);
    }
  }
  return pairs;
}

}  // namespace

std::vector<Part> function_parts(const Position& position, Allowance& allowance) {
  const std::vector<Leaf>& leaves = position.circuit.leaves();
  if (std::ranges::none_of(leaves, is_to_break)) return {};
  std::vector<Part> parts(2, Part{Sort::Type, {}, {}});
  for (const Leaf& leaf : leaves) {
    const auto* arrow = leaf.term->as<Arrow>();
    if (arrow == nullptr) continue;
    allowance.allocate(2 * sizeof(Part::Link));
    parts.front().links.push_back({leaf.wire, {arrow->domain, !leaf.inside}});
    parts.back().links.push_back({leaf.wire, {arrow->codomain, leaf.inside}});
  }
  return parts;
}

std::vector<Coordinate> function_coordinates(const Circuit& circuit, const std::vector<Part>& parts,
                                             Allowance& allowance) {
  if (parts.empty()) return {};
  const Coordinate pairs = breaking_pairs(circuit, parts.front(), parts.back(), allowance);
  std::vector<Coordinate> coordinates;
  for (const Leaf& leaf : circuit.leaves()) {
    if (!is_to_break(leaf)) continue;
    Coordinate& coordinate = coordinates.emplace_back();
    offer(coordinate, {circuit.inside_leaves(), {}}, allowance);
    allowance.spend(pairs.size() / 4);
    for (const Choice& pair : pairs) {
      if (pair.passed.has(leaf.wire)) offer(coordinate, pair, allowance);
    }
  }
  return coordinates;
}

}  // namespace roworacle::reference
