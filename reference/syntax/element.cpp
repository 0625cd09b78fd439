#include "reference/syntax/element.h"

#include <algorithm>

#include "reference/syntax/deep.h"

namespace roworacle {

const Element* Entries::find(std::string_view label) const {
  const auto entry = std::ranges::lower_bound(entries, label, std::less<>{}, &Entry::label);
  return entry != entries.end() && entry->label == label ? entry->value.get() : nullptr;
}

bool Element::has_tag(Sort sort, std::string_view name) const {
  return std::ranges::any_of(tags, [&](const Variable& tag) { return tag.sort == sort && tag.name == name; });
}

ElementPtr make_element(Element::Value value, std::vector<Variable> tags) {
  if (auto* record = std::get_if<Entries>(&value)) std::ranges::sort(record->entries, {}, &Entry::label);
  std::ranges::sort(tags);
  tags.erase(std::unique(tags.begin(), tags.end()), tags.end());
  return make_deep(Element{std::move(value), std::move(tags)});
}

}  // namespace roworacle
