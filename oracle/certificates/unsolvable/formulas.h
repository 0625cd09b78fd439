// Membership of the pool's elements, as Boolean formulas over which of them are in the flexible variables.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "oracle/certificates/unsolvable/pool.h"

namespace roworacle::certificates {

// That the element is in the variable's set. The variable's view sees all of the element.
struct Choice {
  const Variable* variable;
  const Element* element;
};

using GateId = std::uint32_t;

// A gate, or its negation.
struct Wire {
  GateId gate = 0;
  bool positive = true;

  Wire operator!() const { return {gate, !positive}; }
  bool operator==(const Wire&) const = default;
};

inline constexpr Wire kAlways{};
inline constexpr Wire kNever{.positive = false};

// A choice, or else the conjunction of two earlier gates. The first gate is the constant.
struct Gate {
  std::optional<Choice> choice;
  Wire left;
  Wire right;
};

// Nothing is simplified but constants. So what some choices settle here, they settle in `rowproof` too.
class Formulas {
 public:
  Formulas(const Problem& problem, const Pool& pool, Budget& budget)
      : problem_(problem), pool_(pool), budget_(budget) {}

  // The element is a member of the pool.
  Wire belongs(const Element& element, Term term);
  Wire breaks(const Element& element, const Inclusion& constraint);
  Wire in_variable(const Element& element, const Variable& variable);

  const std::vector<Gate>& gates() const { return gates_; }

 private:
  Wire both(Wire left, Wire right);
  Wire clause(const Element& element, Term term);
  Wire in_none_of(const Element& element, std::span<const Term> terms);
  Wire starts_with(std::span<const ElementPtr> items, std::span<const Term> types);
  Wire in_arrow(const Element& element, std::span<const Term> parameters, Term codomain);
  Wire in_tuple(const Element& element, const Tuple& tuple);
  Wire in_cell(const Element& element, Term head, Term tail);
  Wire in_tail(const Element& value, const Tail& tail);
  Wire in_row(const Element& element, const Row& row);

  const Problem& problem_;
  const Pool& pool_;
  Budget& budget_;
  std::vector<Gate> gates_{Gate{}};
  absl::flat_hash_map<std::pair<const Element*, Term>, Wire> memberships_;
  absl::flat_hash_map<std::pair<const Element*, const Variable*>, GateId> choices_;
};

}  // namespace roworacle::certificates
