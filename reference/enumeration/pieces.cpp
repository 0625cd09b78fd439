#include "reference/enumeration/pieces.h"

#include <string>

#include "reference/enumeration/forms/forms.h"
#include "reference/syntax/match.h"

namespace roworacle::reference {
namespace {

bool can_carry(const Element::Value& value, const Variable& tag) {
  if (tag.sort == Sort::Row) return std::holds_alternative<Entries>(value);
  return tag.sort == Sort::Field || !std::holds_alternative<Absent>(value);
}

void add_pair(Function& function, const Pair& pair) {
  const auto same = [&](const Pair& other) { return other.argument == pair.argument && other.result == pair.result; };
  if (std::ranges::none_of(function.pairs, same)) function.pairs.push_back(pair);
}

void add_component(Element::Value& value, const Component& component) {
  if (auto* cell = std::get_if<ConsCell>(&value)) {
    (component.index == 0 ? cell->head : cell->tail) = component.value;
  } else if (component.index == Component::kFurther) {
    std::get<Components>(value).components.push_back(component.value);
  } else {
    std::get<Components>(value).components[component.index] = component.value;
  }
}

// Different numbers give different keys. A tuple is in no domain.
ElementPtr numbered_key(std::optional<KeyDomain> domain, std::int64_t number) {
  if (domain == KeyDomain::Int) return make_element(number);
  if (domain == KeyDomain::Float) return make_element(static_cast<double>(number) + 0.5);
  if (domain == KeyDomain::String) return make_element(String{"key" + std::to_string(number)});
  return make_element(Components{{make_element(number)}});
}

void add_spare_key(Entries& record, const SpareKey& spare, const Position& position, const Allowance& allowance) {
  if (spare.domain != KeyDomain::Atom) {
    record.keyed.push_back({numbered_key(spare.domain, std::ssize(record.keyed)), spare.value});
    return;
  }
  const auto is_taken = [&](const Label& label) {
    const auto lists_it = [&](const Leaf& leaf) { return row_of(leaf.term) && row_of(leaf.term)->find(label); };
    allowance.spend(1 + record.entries.size() / 4);
    if (std::ranges::find(record.entries, label, &Entry::label) != record.entries.end()) return true;
    allowance.spend(position.circuit.leaves().size());
    return std::ranges::binary_search(position.kind.lacked, label) ||
           std::ranges::any_of(position.circuit.leaves(), lists_it);
  };
  record.entries.push_back({fresh_name("extra", is_taken), spare.value});
}

}  // namespace

ElementPtr element_from(Element::Value value, std::span<const Piece* const> pieces, const Position& position,
                        const Allowance& allowance) {
  std::vector<Variable> tags;
  for (const Piece* piece : pieces) {
    match(
        *piece, [](std::monostate) {}, [&](const Entry& entry) { std::get<Entries>(value).entries.push_back(entry); },
        [&](const SpareKey& spare) { add_spare_key(std::get<Entries>(value), spare, position, allowance); },
        [&](const Pair& pair) { add_pair(std::get<Function>(value), pair); },
        [&](const Component& component) { add_component(value, component); },
        [&](const Variable& tag) {
          if (can_carry(value, tag)) tags.push_back(tag);
        });
  }
  return make_element(std::move(value), std::move(tags));
}

}  // namespace roworacle::reference
