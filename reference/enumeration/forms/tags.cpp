// A tag is seen only by the variable of its name, and by the rows that end in it. So each variable among a position's
// leaves is one decision, whatever the element is otherwise, and no other tag makes a difference there.
#include <map>

#include "reference/enumeration/forms/forms.h"

namespace roworacle::reference {

std::vector<Coordinate> tag_coordinates(const Circuit& circuit, Allowance& allowance) {
  std::map<Variable, Bits> passed_without;
  for (const Leaf& leaf : circuit.leaves()) {
    const std::optional<Variable> tag = variable_of(leaf.term);
    if (!tag) continue;
    const auto [entry, is_first] = passed_without.try_emplace(*tag, circuit.inside_leaves());
    if (is_first) allowance.allocate(entry->second.bytes());
    entry->second.set(leaf.wire, !leaf.inside);
  }

  std::vector<Coordinate> coordinates;
  for (auto& [tag, passed] : passed_without) {
    Coordinate& coordinate = coordinates.emplace_back();
    offer(coordinate, {std::move(passed), {}}, allowance);
    offer(coordinate, {circuit.inside_leaves(), tag}, allowance);
  }
  return coordinates;
}

}  // namespace roworacle::reference
