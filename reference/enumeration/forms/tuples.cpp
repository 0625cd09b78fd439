// A tuple is inside a leaf when the leaf allows its length and each component is inside the type that the leaf has
// there, so each length is a shape and each component a coordinate.
//
// The lengths between two that are written, or beyond the last, need only one shape. The same leaves allow them all,
// and those see the further components only through their rests, in no order. So a further component can be repeated,
// and all can be dropped but one, and one for each rest that the tuple is tested to be outside of, and is.
#include <map>

#include "reference/enumeration/forms/forms.h"

namespace roworacle::reference {
namespace {

bool allows_length(Term leaf, const Outline& outline) {
  const auto* tuple = leaf->as<Tuple>();
  return tuple != nullptr && (tuple->tail.form == Tail::Form::Closed ? tuple->components.size() == outline.size
                                                                     : tuple->components.size() <= outline.size);
}

Element::Value blank_tuple(const Outline& outline) { return Components{std::vector<ElementPtr>(outline.size)}; }

std::vector<Part> tuple_parts(const Position& position, const Outline& outline, Terms&, Allowance& allowance) {
  allowance.allocate(outline.size * sizeof(Part));
  std::vector<Part> parts(outline.size, Part{Sort::Type, {}, {}});
  for (const Leaf& leaf : position.circuit.leaves()) {
    if (!allows_length(leaf.term, outline)) continue;
    allowance.allocate(outline.size * sizeof(Part::Link));
    const Tuple& tuple = *leaf.term->as<Tuple>();
    for (std::size_t i = 0; i < outline.size; ++i) {
      const Term type = i < tuple.components.size() ? tuple.components[i] : tuple.tail.rest;
      if (type != nullptr) parts[i].links.push_back({leaf.wire, {type, leaf.inside}});
    }
  }
  return parts;
}

std::vector<Coordinate> tuple_coordinates(const Circuit& circuit, const Outline& outline,
                                          const std::vector<Part>& parts, Allowance& allowance) {
  std::vector<Coordinate> coordinates;
  coordinates.reserve(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) coordinates.push_back(components_at(i, parts[i], circuit, allowance));
  if (!outline.may_be_longer) return coordinates;

  // The last part is beyond all that these leaves list, so its links are their rests.
  const Coordinate further = components_at(Component::kFurther, parts.back(), circuit, allowance);
  for (const Part::Link& rest : parts.back().links) {
    if (!rest.test.inside) coordinates.push_back(ways_to_break(rest.leaf, further, circuit, allowance));
  }
  return coordinates;
}

}  // namespace

const Production kTuples{allows_length, blank_tuple, tuple_parts, tuple_coordinates};

// A tuple shorter than every leaf is like `other`.
std::vector<Outline> tuple_outlines(const Circuit& circuit) {
  // For each written length, how many leaves of that length have a rest to be outside of.
  std::map<std::size_t, std::size_t> written;
  for (const Leaf& leaf : circuit.leaves()) {
    if (const auto* tuple = leaf.term->as<Tuple>()) {
      written[tuple->components.size()] += !leaf.inside && tuple->tail.form == Tail::Form::Rest ? 1 : 0;
    }
  }

  std::vector<Outline> outlines;
  std::size_t rests = 0;
  for (const auto& [length, rests_from_here] : written) {
    outlines.push_back({&kTuples, length});
    rests += rests_from_here;
    const auto next = written.upper_bound(length);
    if (next == written.end() || length + 1 + rests < next->first) {
      outlines.push_back({.production = &kTuples, .size = length + 1, .may_be_longer = true});
    } else if (length + 1 < next->first) {
      // There is no room for a component for each rest. The longest that fits stands for the shorter ones.
      outlines.push_back({&kTuples, next->first - 1});
    }
  }
  return outlines;
}

}  // namespace roworacle::reference
