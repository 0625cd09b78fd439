// What the enumeration does for each form of element: tags, constants, records, functions, cells and tuples.
#pragma once

#include <string>
#include <vector>

#include "reference/enumeration/position.h"
#include "reference/leaves.h"

namespace roworacle::reference {

std::vector<Coordinate> tag_coordinates(const Circuit& circuit, Allowance& allowance);

// Offers the position a constant for each way of belonging to its leaves, and `absent` if it is a field.
void offer_constants(Position& position, Allowance& allowance);

// How the elements of an outline are built from parts.
struct Production {
  // Whether their pieces decide if they belong to the leaf. A variable and `any` apart, they are in no other leaf.
  bool (*is_examined_by)(Term leaf, const Outline& outline);
  // What the pieces are added to.
  Element::Value (*blank)(const Outline& outline);
  // The parts come without their positions, which the coordinates need. A test that is written nowhere is made in
  // `terms`, from the operands of one leaf, so that there are finitely many.
  std::vector<Part> (*parts)(const Position& position, const Outline& outline, Terms& terms, Allowance& allowance);
  std::vector<Coordinate> (*coordinates)(const Circuit& circuit, const Outline& outline, const std::vector<Part>& parts,
                                         Allowance& allowance);
};

extern const Production kRecords;
extern const Production kFunctions;
extern const Production kCells;
extern const Production kTuples;

// The arities and the lengths that the leaves tell apart.
absl::InlinedVector<Outline, 2> function_outlines(const Circuit& circuit);
std::vector<Outline> tuple_outlines(const Circuit& circuit);

// Each leaf with a link to the part does as the specimen does on its test. The others have no objection.
inline Bits leaves_passed_with(const Specimen& specimen, const Part& part, const Circuit& circuit,
                               const Allowance& allowance) {
  Bits passed = circuit.inside_leaves();
  allowance.spend(passed.steps() + part.links.size() / 4);
  for (const Part::Link& link : part.links) passed.set(link.leaf, specimen.passed.has(link.wire_of_test));
  return passed;
}

// A choice for each specimen of the part. No specimen matches another, so neither does a choice.
template <typename PieceOf>
Coordinate specimens_as_choices(const Part& part, const Circuit& circuit, Allowance& allowance, PieceOf&& piece_of) {
  Coordinate coordinate;
  coordinate.reserve(part.position->kept.size());
  for (const Specimen& specimen : part.position->kept) {
    allowance.allocate(sizeof(Choice) + circuit.tests().bytes());
    coordinate.push_back({leaves_passed_with(specimen, part, circuit, allowance), piece_of(specimen.element)});
  }
  return coordinate;
}

inline Coordinate components_at(std::size_t index, const Part& part, const Circuit& circuit, Allowance& allowance) {
  return specimens_as_choices(part, circuit, allowance,
                              [&](const ElementPtr& value) { return Component{index, value}; });
}

inline void offer(Coordinate& coordinate, Choice choice, Allowance& allowance) {
  if (!is_matched(choice.passed, coordinate, allowance)) displace(coordinate, std::move(choice), allowance);
}

// For pieces of which an element has any number: none, or one that puts it outside the leaf with this wire.
inline Coordinate ways_to_break(std::size_t leaf, const Coordinate& pieces, const Circuit& circuit,
                                Allowance& allowance) {
  Coordinate coordinate;
  offer(coordinate, {circuit.inside_leaves(), {}}, allowance);
  allowance.spend(pieces.size() / 4);
  for (const Choice& piece : pieces) {
    if (piece.passed.has(leaf)) offer(coordinate, piece, allowance);
  }
  return coordinate;
}

// The first of `stem`, `stem1`, `stem2`, ... that is not taken.
template <typename Predicate>
std::string fresh_name(const std::string& stem, Predicate&& is_taken) {
  std::string name = stem;
  for (std::size_t number = 1; is_taken(name); ++number) name = stem + std::to_string(number);
  return name;
}

}  // namespace roworacle::reference
