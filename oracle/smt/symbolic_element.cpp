#include "oracle/smt/symbolic_element.h"

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>

#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::smt {
namespace {

bool has_parts(const Element& element) {
  return element.is<Entries>() || element.is<Function>() || element.is<Components>() || element.is<ConsCell>();
}

// The values of those that are present. No term counts spares, so a constant that several hold is kept once.
std::vector<ElementPtr> decode_spares(const std::vector<SymbolicSpare>& spares, const Assignment& assignment) {
  std::vector<ElementPtr> values;
  std::set<std::string> constants;
  for (const SymbolicSpare& spare : spares) {
    if (!holds(spare.present, assignment)) continue;
    ElementPtr value = spare.value ? decode(*spare.value, assignment) : make_element(std::int64_t{0});
    if (has_parts(*value) || constants.insert(print(*value)).second) values.push_back(std::move(value));
  }
  return values;
}

// A different key for each number. The domain is not Atom.
ElementPtr numbered_key(std::optional<KeyDomain> domain, std::size_t number) {
  if (domain == KeyDomain::Float) return make_element(static_cast<double>(number) + 0.5);
  if (domain == KeyDomain::String) return make_element(String{std::to_string(number)});
  ElementPtr integer = make_element(static_cast<std::int64_t>(number));
  return domain == KeyDomain::Int ? integer : make_element(Components{{integer}});
}

Entries decode_entries(const SymbolicElement& element, const Assignment& assignment) {
  Entries record;
  for (std::size_t i = 0; i < element.labels.size(); ++i) {
    ElementPtr value = decode(element.fields[i], assignment);
    if (!value->is<Absent>() || !value->tags.empty()) record.entries.push_back({element.labels[i], std::move(value)});
  }
  for (const auto& [domain, spares] : element.spare_keys) {
    const std::vector<ElementPtr> values = decode_spares(spares, assignment);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (domain == KeyDomain::Atom) {
        record.entries.push_back({element.spare_labels[i], values[i]});
      } else {
        record.keyed.push_back({numbered_key(domain, i), values[i]});
      }
    }
  }
  return record;
}

Function decode_pairs(const SymbolicElement& element, std::size_t arity, const Assignment& assignment) {
  Function function{.arity = arity};
  for (const SymbolicPair& pair : element.pairs) {
    if (pair.arguments.size() != arity || !holds(pair.present, assignment)) continue;
    std::vector<ElementPtr> arguments(arity);
    for (std::size_t i = 0; i < arity; ++i) arguments[i] = decode(pair.arguments[i], assignment);
    function.pairs.push_back({arity == 1 ? arguments.front() : make_element(Components{arguments}),
                              holds(pair.returns, assignment) ? decode(pair.result, assignment) : nullptr});
  }
  return function;
}

Components decode_components(const SymbolicTuple& tuple, const Assignment& assignment) {
  // The last true rung decides, as those below it may have been cut from the model.
  std::size_t length = tuple.components.size();
  while (length > 0 && !holds(tuple.has_component[length - 1], assignment)) --length;
  std::vector<ElementPtr> components(length);
  for (std::size_t i = 0; i < length; ++i) components[i] = decode(tuple.components[i], assignment);
  if (length == tuple.components.size()) {
    const std::vector<ElementPtr> further = decode_spares(tuple.further, assignment);
    components.insert(components.end(), further.begin(), further.end());
  }
  return {std::move(components)};
}

}  // namespace

ElementPtr decode(const SymbolicElement& element, const Assignment& assignment) {
  require_stack();
  using Value = Element::Value;
  Value value = match(
      element.shape.chosen(assignment), [&](const Entries&) -> Value { return decode_entries(element, assignment); },
      [&](const Function& function) -> Value { return decode_pairs(element, function.arity, assignment); },
      [&](const Components&) -> Value { return decode_components(*element.tuple, assignment); },
      [&](const ConsCell&) -> Value {
        return ConsCell{decode(element.cell->head, assignment), decode(element.cell->tail, assignment)};
      },
      [](const auto& constant) -> Value { return constant; });

  std::vector<Variable> tags;
  for (const auto& [variable, tagged] : element.tags) {
    if (holds(tagged, assignment)) tags.push_back(variable);
  }
  return make_element(std::move(value), std::move(tags));
}

}  // namespace roworacle::smt
