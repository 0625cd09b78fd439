// A cell is inside a leaf when its head and its tail are inside what the leaf asks of them, so those are its two
// coordinates. A list type asks itself of the tail, which makes a cycle of positions as a recursive type does.
#include "reference/enumeration/forms/forms.h"
#include "reference/leaves.h"

namespace roworacle::reference {
namespace {

bool looks_into_cells(Term leaf, const Outline&) {
  return leaf->is<Cons>() || leaf->is<List>() || leaf->is<NonemptyList>();
}

Element::Value blank_cell(const Outline&) { return ConsCell{}; }

std::vector<Part> cell_parts(const Position& position, const Outline& outline, Terms& terms, Allowance& allowance) {
  std::vector<Part> parts(2, Part{Sort::Type, {}, {}});
  for (const Leaf& leaf : position.circuit.leaves()) {
    if (!looks_into_cells(leaf.term, outline)) continue;
    allowance.allocate(2 * sizeof(Part::Link));
    const Cons asked = *asked_of_cell(terms, leaf.term);
    parts.front().links.push_back({leaf.wire, {asked.head, leaf.inside}});
    parts.back().links.push_back({leaf.wire, {asked.tail, leaf.inside}});
  }
  return parts;
}

std::vector<Coordinate> cell_coordinates(const Circuit& circuit, const Outline&, const std::vector<Part>& parts,
                                         Allowance& allowance) {
  return {components_at(0, parts.front(), circuit, allowance), components_at(1, parts.back(), circuit, allowance)};
}

}  // namespace

const Production kCells{looks_into_cells, blank_cell, cell_parts, cell_coordinates};

}  // namespace roworacle::reference
