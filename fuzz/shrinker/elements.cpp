#include "fuzz/shrinker/elements.h"

#include <algorithm>
#include <compare>
#include <cstdint>
#include <utility>

#include "fuzz/shrinker/runs.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::fuzz {
namespace {

using AcceptElement = absl::FunctionRef<bool(const ElementPtr&)>;
using AcceptValue = absl::FunctionRef<bool(Element::Value)>;

// Offers `whole` with a smaller element at `place`, which lies in it. Only a field can be `absent`.
template <typename Whole>
bool offer_at(
    Whole& whole, ElementPtr& place, AcceptValue accept,
    absl::FunctionRef<bool(const Element&)> fits = [](const Element&) { return true; }) {
  const ElementPtr old = place;
  const bool accepted = offer_elements(*old, [&](const ElementPtr& part) {
    if (part->is<Absent>() || !fits(*part)) return false;
    place = part;
    return accept(whole);
  });
  place = old;
  return accepted;
}

bool offer_keyed(Entries&& record, AcceptValue accept) {
  const auto is_free_key = [&](const Element& key) {
    return !key.is<Atom>() && std::ranges::none_of(record.keyed, [&](const KeyedEntry& entry) {
      return std::is_eq(compare_keys(*entry.key, key));
    });
  };
  for (std::size_t i = 0; i < record.keyed.size(); ++i) {
    if (accept(Entries{record.entries, without(record.keyed, i)}) || offer_at(record, record.keyed[i].value, accept) ||
        offer_at(record, record.keyed[i].key, accept, is_free_key)) {
      return true;
    }
  }
  return false;
}

bool offer_entries(const Entries& record, AcceptValue accept) {
  for (std::size_t i = 0; i < record.entries.size(); ++i) {
    const auto accept_value = [&](const ElementPtr& value) {
      Entries changed = record;
      changed.entries[i].value = value;
      return accept(std::move(changed));
    };
    if (accept(Entries{without(record.entries, i), record.keyed})) return true;
    if (offer_elements(*record.entries[i].value, accept_value)) return true;
  }
  return offer_keyed(Entries(record), accept);
}

bool offer_pairs(Function&& function, AcceptValue accept) {
  const auto is_argument = [&](const Element& argument) {
    const auto* tuple = argument.as<Components>();
    return function.arity == 1 || (tuple != nullptr && tuple->components.size() == function.arity);
  };
  for (std::size_t i = 0; i < function.pairs.size(); ++i) {
    Pair& pair = function.pairs[i];
    if (accept(Function{without(function.pairs, i), function.arity}) ||
        offer_at(function, pair.argument, accept, is_argument) ||
        (pair.result != nullptr && offer_at(function, pair.result, accept))) {
      return true;
    }
  }
  return function.arity != 1 && offer_runs(function.arity, [&](std::size_t first, std::size_t count) {
           return accept(without_parameters(function, first, count));
         });
}

bool offer_components(Components&& tuple, AcceptValue accept) {
  const auto accept_without = [&](std::size_t first, std::size_t count) {
    return accept(Components{without(tuple.components, first, count)});
  };
  return offer_runs(tuple.components.size(), accept_without) ||
         std::ranges::any_of(tuple.components, [&](ElementPtr& place) { return offer_at(tuple, place, accept); });
}

bool offer_cells(ConsCell&& cell, AcceptValue accept) {
  return accept(EmptyList{}) || offer_at(cell, cell.tail, accept) || offer_at(cell, cell.head, accept);
}

}  // namespace

bool offer_elements(const Element& element, AcceptElement accept) {
  require_stack();
  if (accept(make_element(std::int64_t{0})) || std::ranges::any_of(parts_of(element), accept)) return true;
  for (std::size_t i = 0; i < element.tags.size(); ++i) {
    if (accept(make_element(element.value, without(element.tags, i)))) return true;
  }
  const auto accept_value = [&](Element::Value value) { return accept(make_element(std::move(value), element.tags)); };
  return match(
      element.value, [&](std::int64_t number) { return accept_value(number / 2); },
      [&](const Entries& record) { return offer_entries(record, accept_value); },
      [&](const Function& function) { return offer_pairs(Function(function), accept_value); },
      [&](const Components& tuple) { return offer_components(Components(tuple), accept_value); },
      [&](const ConsCell& cell) { return offer_cells(ConsCell(cell), accept_value); },
      [](const Is<Absent, Other, double, String, Atom, EmptyList> auto&) { return false; });
}

std::vector<ElementPtr> parts_of(const Element& element) {
  std::vector<ElementPtr> parts;
  match(
      element.value,
      [&](const Entries& record) {
        for (const Entry& entry : record.entries) parts.push_back(entry.value);
        for (const KeyedEntry& entry : record.keyed) parts.insert(parts.end(), {entry.key, entry.value});
      },
      [&](const Function& function) {
        for (const Pair& pair : function.pairs) {
          parts.push_back(pair.argument);
          if (pair.result != nullptr) parts.push_back(pair.result);
        }
      },
      [&](const Components& tuple) { parts = tuple.components; },
      [&](const ConsCell& cell) { parts = {cell.head, cell.tail}; },
      [](const Is<Absent, Other, std::int64_t, double, String, Atom, EmptyList> auto&) {});
  return parts;
}

Function without_parameters(Function function, std::size_t first, std::size_t count) {
  function.arity = count_without(function.arity, first, count);
  for (Pair& pair : function.pairs) {
    std::vector<ElementPtr> rest = without(pair.argument->as<Components>()->components, first, count);
    pair.argument = function.arity == 1 ? rest.front() : make_element(Components{std::move(rest)}, pair.argument->tags);
  }
  return function;
}

}  // namespace roworacle::fuzz
