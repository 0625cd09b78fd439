#include "oracle/protocol/field_splitter.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::protocol {

std::optional<FieldSplitter::Parts> FieldSplitter::split(Term field) {
  if (field->sort == Sort::Type) return Parts{false, field};
  if (field->is<Variable>()) return std::nullopt;
  if (!terms_) terms_.emplace();
  if (field->is<Absent>()) return Parts{true, terms_->none()};
  if (const auto known = known_.find(field); known != known_.end()) return known->second;
  const std::optional<Parts> parts = split_combination(field);
  known_.emplace(field, parts);
  return parts;
}

std::optional<FieldSplitter::Parts> FieldSplitter::split_combination(Term field) {
  require_stack();
  std::vector<Term> types;
  std::vector<bool> optional;
  for (const Term operand : operands(field)) {
    const std::optional<Parts> parts = split(operand);
    if (!parts) return std::nullopt;
    optional.push_back(parts->optional);
    if (!field->is<Union>() || !operand->is<Absent>()) types.push_back(parts->type);
  }
  const auto count = std::count(optional.begin(), optional.end(), true);
  if (field->is<Union>()) return Parts{count > 0, terms_->union_of(std::move(types))};
  return Parts{field->is<Intersection>() ? count == std::ssize(optional) : optional.front() && count == 1,
               with_operands(*terms_, field, types)};
}

}  // namespace roworacle::protocol
