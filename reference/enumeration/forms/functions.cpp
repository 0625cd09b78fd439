// A function is outside an arrow when one of its pairs breaks it: the argument is in the domain, and the result is not
// in the codomain. Take any function, and keep one such pair for each arrow that it is tested to be outside of, and
// is. What remains is outside those arrows still, and inside every arrow that the whole was inside. So each of those
// tests is a coordinate, whose choices are no pair, or a pair that breaks its arrow.
//
// Each arity is a shape. Where it is not 1, the domain is the tuple type of the parameters. An argument that breaks an
// arrow is in that type, so it is a tuple of the right length.
#include <set>

#include "reference/enumeration/forms/forms.h"
#include "reference/leaves.h"

namespace roworacle::reference {
namespace {

bool has_arity(Term leaf, const Outline& outline) {
  const auto* arrow = leaf->as<NaryArrow>();
  return arrow != nullptr ? arrow->parameters.size() == outline.size : leaf->is<Arrow>() && outline.size == 1;
}

bool is_to_break(const Leaf& leaf, const Outline& outline) { return !leaf.inside && has_arity(leaf.term, outline); }

Coordinate breaking_pairs(const Circuit& circuit, const Outline& outline, const Part& arguments, const Part& results,
                          Allowance& allowance) {
  std::vector<Specimen> outcomes;
  const auto add_outcome = [&](Bits passed, ElementPtr result) {
    allowance.allocate(sizeof(Specimen) + passed.bytes());
    outcomes.push_back({std::move(passed), std::move(result)});
  };
  for (const Specimen& result : results.position->kept) {
    add_outcome(leaves_passed_with(result, results, circuit, allowance), result.element);
  }
  // The error Ω is outside every codomain.
  const auto passed_by_error = [&](const Leaf& leaf) { return has_arity(leaf.term, outline) != leaf.inside; };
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

Element::Value blank_function(const Outline& outline) { return Function{{}, outline.size}; }

std::vector<Part> function_parts(const Position& position, const Outline& outline, Terms& terms, Allowance& allowance) {
  const std::vector<Leaf>& leaves = position.circuit.leaves();
  if (std::ranges::none_of(leaves, [&](const Leaf& leaf) { return is_to_break(leaf, outline); })) return {};
  std::vector<Part> parts(2, Part{Sort::Type, {}, {}});
  for (const Leaf& leaf : leaves) {
    if (!has_arity(leaf.term, outline)) continue;
    allowance.allocate(2 * sizeof(Part::Link));
    const Arrow asked = *asked_of_pairs(terms, leaf.term);
    parts.front().links.push_back({leaf.wire, {asked.domain, !leaf.inside}});
    parts.back().links.push_back({leaf.wire, {asked.codomain, leaf.inside}});
  }
  return parts;
}

std::vector<Coordinate> function_coordinates(const Circuit& circuit, const Outline& outline,
                                             const std::vector<Part>& parts, Allowance& allowance) {
  if (parts.empty()) return {};
  const Coordinate pairs = breaking_pairs(circuit, outline, parts.front(), parts.back(), allowance);
  std::vector<Coordinate> coordinates;
  for (const Leaf& leaf : circuit.leaves()) {
    if (is_to_break(leaf, outline)) coordinates.push_back(ways_to_break(leaf.wire, pairs, circuit, allowance));
  }
  return coordinates;
}

}  // namespace

const Production kFunctions{has_arity, blank_function, function_parts, function_coordinates};

absl::InlinedVector<Outline, 2> function_outlines(const Circuit& circuit) {
  std::set<std::size_t> other_arities;
  for (const Leaf& leaf : circuit.leaves()) {
    if (const auto* arrow = leaf.term->as<NaryArrow>()) other_arities.insert(arrow->parameters.size());
  }
  absl::InlinedVector<Outline, 2> outlines{{&kFunctions, 1}};
  for (const std::size_t arity : other_arities) outlines.push_back({&kFunctions, arity});
  return outlines;
}

}  // namespace roworacle::reference
