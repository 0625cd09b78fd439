// The elements of the interpretation domain (def:interpretation). They are finite, immutable, and may share parts.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "reference/syntax/term.h"

namespace roworacle {

struct Element;
using ElementPtr = std::shared_ptr<const Element>;

// The constant that belongs to no named basic type.
struct Other {
  bool operator==(const Other&) const = default;
};

struct Entry {
  Label label;
  ElementPtr value;
};

// A key that is no label. Invariants: it is no atom and has no tag or function inside, and the value is not `absent`.
struct KeyedEntry {
  ElementPtr key;
  ElementPtr value;
};

// A record, or a row. Sorted by label; an unlisted label holds an untagged `absent`.
struct Entries {
  std::vector<Entry> entries;
  // Sorted by `compare_keys`, each key once.
  std::vector<KeyedEntry> keyed;

  // What is listed at `label`, or null.
  const Element* find(std::string_view label) const;
};

struct Pair {
  ElementPtr argument;
  // Null is the error Ω.
  ElementPtr result;
};

// A finite relation.
struct Function {
  std::vector<Pair> pairs;
  // Where it is not 1, each argument is a tuple of this length.
  std::size_t arity = 1;
};

// A tuple. None of its components is `absent`, and neither is a part of a cell.
struct Components {
  std::vector<ElementPtr> components;
};

struct ConsCell {
  ElementPtr head;
  ElementPtr tail;
};

struct Element {
  // `Absent` stands in a field, or at the top as an element of a field-type.
  using Value = std::variant<Absent, Other, std::int64_t, double, String, Atom, Entries, Function, EmptyList,
                             Components, ConsCell>;

  Value value;
  // Sorted. On a record, the row variables tag its row and the others tag the record.
  std::vector<Variable> tags;

  template <typename Case>
  const Case* as() const {
    return std::get_if<Case>(&value);
  }
  template <typename Case>
  bool is() const {
    return std::holds_alternative<Case>(value);
  }
  bool has_tag(Sort sort, std::string_view name) const;
};

// The order of keys. Equal ones are the same key, even if one of them lists a label as `absent`.
std::weak_ordering compare_keys(const Element& left, const Element& right);
// Nothing for a key that only the rest of a record type covers.
std::optional<KeyDomain> domain_of_key(const Element& key);

// The entries and the tags may come in any order.
ElementPtr make_element(Element::Value value, std::vector<Variable> tags = {});

}  // namespace roworacle
