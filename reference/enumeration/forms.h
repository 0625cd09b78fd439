// What the enumeration does for each production of def:interpretation: tags, constants, records and functions.
#pragma once

#include <vector>

#include "reference/enumeration/position.h"
#include "reference/leaves.h"

namespace roworacle::reference {

std::vector<Coordinate> tag_coordinates(const Circuit& circuit, Allowance& allowance);

// Offers the position a constant for each way of belonging to its leaves, and `absent` if it is a field.
void offer_constants(Position& position, Allowance& allowance);

// The parts come without their positions, which the coordinates need.
std::vector<Part> record_parts(const Position& position, Allowance& allowance);
std::vector<Coordinate> record_coordinates(const Circuit& circuit, const std::vector<Part>& parts,
                                           Allowance& allowance);

std::vector<Part> function_parts(const Position& position, Allowance& allowance);
std::vector<Coordinate> function_coordinates(const Circuit& circuit, const std::vector<Part>& parts,
                                             Allowance& allowance);

// Each leaf with a link to the part does as the specimen does on its test. The others have no objection.
inline Bits leaves_passed_with(const Specimen& specimen, const Part& part, const Circuit& circuit,
                               const Allowance& allowance) {
  Bits passed = circuit.inside_leaves();
  allowance.spend(passed.steps() + part.links.size() / 4);
  for (const Part::Link& link : part.links) passed.set(link.leaf, specimen.passed.has(link.wire_of_test));
  return passed;
}

inline void offer(Coordinate& coordinate, Choice choice, Allowance& allowance) {
  if (!is_matched(choice.passed, coordinate, allowance)) displace(coordinate, std::move(choice), allowance);
}

// The first of `stem`, `stem1`, `stem2`, ... that is not taken.
template <typename Predicate>
std::string fresh_name(const std::string& stem, Predicate&& is_taken) {
  std::string name = stem;
  for (std::size_t number = 1; is_taken(name); ++number) name = stem + std::to_string(number);
  return name;
}

}  // namespace roworacle::reference
