// The elements of the interpretation domain (def:interpretation). They are finite, immutable, and may share parts.
#pragma once

#include <cstdint>
#include <memory>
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

// A record, or a row. Sorted by label; an unlisted label holds an untagged `absent`.
struct Entries {
  std::vector<Entry> entries;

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
};

struct Element {
  // `Absent` stands in a field, or at the top as an element of a field-type.
  using Value = std::variant<Absent, Other, std::int64_t, double, String, Atom, Entries, Function>;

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

// The entries and the tags may come in any order.
ElementPtr make_element(Element::Value value, std::vector<Variable> tags = {});

}  // namespace roworacle
