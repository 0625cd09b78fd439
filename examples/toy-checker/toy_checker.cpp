#include "toy_checker.h"

#include <algorithm>

namespace toy {
namespace {

bool has_field(const Type& record, const Field& wanted) {
  return std::ranges::any_of(record.fields, [&](const Field& field) {
    return field.label == wanted.label && is_subtype(field.type, wanted.type);
  });
}

}  // namespace

bool is_subtype(const Type& left, const Type& right) {
  using enum Type::Form;
  if (right.form == Any) return true;
  if (left.form == Union) {
    return std::ranges::all_of(left.members, [&](const Type& member) { return is_subtype(member, right); });
  }
  if (right.form == Union) {
    return std::ranges::any_of(right.members, [&](const Type& member) { return is_subtype(left, member); });
  }
  if (left.form != right.form) return false;
  if (left.form == Basic) return left.name == right.name;
  return std::ranges::all_of(right.fields, [&](const Field& field) { return has_field(left, field); });
}

}  // namespace toy
