#include "reference/syntax/element.h"

#include <algorithm>

#include "reference/syntax/deep.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle {
namespace {

// What a compound key is made of: the labels at which it is defined, and its parts in a fixed order.
struct KeyParts {
  std::vector<std::string_view> labels;
  std::vector<const Element*> parts;
};

KeyParts parts_of(const Element& key) {
  KeyParts found;
  if (const auto* record = key.as<Entries>()) {
    for (const auto& [label, value] : record->entries) {
      if (value->is<Absent>()) continue;
      found.labels.push_back(label);
      found.parts.push_back(value.get());
    }
    for (const auto& [inner, value] : record->keyed) found.parts.insert(found.parts.end(), {inner.get(), value.get()});
  } else if (const auto* tuple = key.as<Components>()) {
    for (const ElementPtr& component : tuple->components) found.parts.push_back(component.get());
  } else if (const auto* cell = key.as<ConsCell>()) {
    found.parts = {cell->head.get(), cell->tail.get()};
  }
  return found;
}

}  // namespace

std::weak_ordering compare_keys(const Element& left, const Element& right) {
  if (left.value.index() != right.value.index()) return left.value.index() <=> right.value.index();
  require_stack();
  return match(
      left.value, [&](std::int64_t integer) -> std::weak_ordering { return integer <=> *right.as<std::int64_t>(); },
      [&](double real) -> std::weak_ordering { return std::weak_order(real, *right.as<double>()); },
      [&](const String& string) -> std::weak_ordering { return string.text <=> right.as<String>()->text; },
      [&](const Atom& atom) -> std::weak_ordering { return atom.name <=> right.as<Atom>()->name; },
      [&](const auto&) -> std::weak_ordering {
        const KeyParts mine = parts_of(left);
        const KeyParts theirs = parts_of(right);
        if (mine.labels != theirs.labels) return mine.labels <=> theirs.labels;
        return std::lexicographical_compare_three_way(
            mine.parts.begin(), mine.parts.end(), theirs.parts.begin(), theirs.parts.end(),
            [](const Element* a, const Element* b) { return compare_keys(*a, *b); });
      });
}

std::optional<KeyDomain> domain_of_key(const Element& key) {
  if (key.is<Atom>()) return KeyDomain::Atom;
  if (key.is<std::int64_t>()) return KeyDomain::Int;
  if (key.is<double>()) return KeyDomain::Float;
  return key.is<String>() ? std::optional(KeyDomain::String) : std::nullopt;
}

const Element* Entries::find(std::string_view label) const {
  const auto entry = std::ranges::lower_bound(entries, label, std::less<>{}, &Entry::label);
  return entry != entries.end() && entry->label == label ? entry->value.get() : nullptr;
}

bool Element::has_tag(Sort sort, std::string_view name) const {
  return std::ranges::any_of(tags, [&](const Variable& tag) { return tag.sort == sort && tag.name == name; });
}

ElementPtr make_element(Element::Value value, std::vector<Variable> tags) {
  if (auto* record = std::get_if<Entries>(&value)) {
    std::ranges::sort(record->entries, {}, &Entry::label);
    std::ranges::sort(record->keyed, [](const KeyedEntry& a, const KeyedEntry& b) {
      return std::is_lt(compare_keys(*a.key, *b.key));
    });
  }
  std::ranges::sort(tags);
  tags.erase(std::unique(tags.begin(), tags.end()), tags.end());
  Element element{std::move(value), std::move(tags)};
  const bool has_parts =
      element.is<Entries>() || element.is<Function>() || element.is<Components>() || element.is<ConsCell>();
  return has_parts ? make_deep(std::move(element)) : std::make_shared<const Element>(std::move(element));
}

}  // namespace roworacle
