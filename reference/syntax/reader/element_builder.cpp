#include "reference/syntax/reader/element_builder.h"

#include <absl/container/flat_hash_set.h>

#include <set>

#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/stack.h"

namespace roworacle::reader {
namespace {

bool is_error(const Tree& tree) {
  return tree.shape == Shape::Name && (spells(tree.text, "error") || tree.text == "Ω");
}

Element::Value named_element(const Tree& name) {
  if (is_boolean(name)) return boolean_of(name);
  if (spells(name.text, "other")) return Other{};
  if (spells(name.text, "absent") || name.text == "⊥") return Absent{};
  if (is_error(name)) fail(name.text, "`error` stands only as the result of a pair, and has no tags");
  fail(name.text, "unknown element {}{}", cite(name.text),
       suggestion(name.text, {"true", "false", "other", "absent", "error", "cons"}));
}

struct KeyOrder {
  bool operator()(const ElementPtr& left, const ElementPtr& right) const {
    return std::is_lt(compare_keys(*left, *right));
  }
};

class ElementBuilder {
 public:
  explicit ElementBuilder(bool inside_key) : inside_key_(inside_key) {}

  ElementPtr build(const Tree& tree) const {
    require_stack();
    if (tree.shape != Shape::Tagged) return make_element(value(tree));
    std::vector<Variable> tags;
    for (const Tree& tag : tree.children_after_first()) {
      if (inside_key_) fail(tag.text, "a key has no tags, and neither has a part of it");
      tags.push_back(variable_of(tag));
    }
    return make_element(value(tree[0]), std::move(tags));
  }

 private:
  // `place` completes "`absent` stands in a field, not ...".
  ElementPtr defined(const Tree& tree, std::string_view place) const {
    ElementPtr element = build(tree);
    if (element->is<Absent>()) fail(tree.text, "`absent` stands in a field, not {}", place);
    return element;
  }

  Element::Value value(const Tree& tree) const {
    switch (tree.shape) {
      case Shape::Integer: return integer_of(tree);
      case Shape::Float: return float_of(tree);
      case Shape::String: return String{text_of(tree)};
      case Shape::Atom: return Atom{text_of(tree)};
      case Shape::EmptyList: return EmptyList{};
      case Shape::Cell: return ConsCell{defined(tree[0], "in a cell"), defined(tree[1], "in a cell")};
      case Shape::Tuple: return tuple(tree);
      case Shape::Record: return record(tree);
      case Shape::Graph: return function(tree);
      default: return named_element(tree);
    }
  }

  Components tuple(const Tree& tree) const {
    Components tuple;
    tuple.components.reserve(tree.size);
    for (const Tree& component : tree.children()) tuple.components.push_back(defined(component, "in a tuple"));
    return tuple;
  }

  Entries record(const Tree& tree) const {
    Entries record;
    absl::flat_hash_set<Label> labels;
    std::set<ElementPtr, KeyOrder> keys;
    for (const Tree& entry : tree.children()) {
      const Tree& written = entry[0];
      ElementPtr key = entry.shape == Shape::Keyed ? ElementBuilder(true).defined(written, "as a key") : nullptr;
      if (key == nullptr || key->is<Atom>()) {
        Label label = key == nullptr ? text_of(written) : key->as<Atom>()->name;
        if (!labels.insert(label).second) {
          fail(written.text, "duplicate label {}: a label stands once in a record or a row{}", cite(written.text),
               key == nullptr ? "" : ", and a key that is an atom is a label");
        }
        record.entries.push_back({std::move(label), build(entry[1])});
        continue;
      }
      if (!keys.insert(key).second) {
        fail(written.text, "duplicate key {}: a key stands once in a record or a row", cite(written.text));
      }
      record.keyed.push_back({std::move(key), defined(entry[1], "at a key that is no label; leave the key out")});
    }
    return record;
  }

  Function function(const Tree& tree) const {
    if (inside_key_) fail(tree.text, "a key is no function, and has none inside it");
    constexpr std::string_view kPlace = "in a pair of a function";
    Function function;
    for (const Tree& part : tree.children()) {
      if (part.shape == Shape::Integer) {
        function.arity = count_of(part, "an arity");
        continue;
      }
      ElementPtr argument = defined(part[0], kPlace);
      const auto* tuple = argument->as<Components>();
      if (function.arity != 1 && (tuple == nullptr || tuple->components.size() != function.arity)) {
        fail(part[0].text, "the argument of a function of arity {0} must be a tuple of {0} components", function.arity);
      }
      function.pairs.push_back({std::move(argument), is_error(part[1]) ? nullptr : defined(part[1], kPlace)});
    }
    return function;
  }

  bool inside_key_;
};

}  // namespace

ElementPtr build_element(const Tree& tree) { return ElementBuilder(false).build(tree); }

}  // namespace roworacle::reader
