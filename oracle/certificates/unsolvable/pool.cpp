#include "oracle/certificates/unsolvable/pool.h"

#include <cstdint>
#include <utility>

#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::certificates {

ElementPtr with_parts(const Element& element, absl::FunctionRef<ElementPtr(const ElementPtr&)> replace) {
  require_stack();
  Element::Value value = element.value;
  if (auto* record = std::get_if<Entries>(&value)) {
    for (Entry& entry : record->entries) entry.value = replace(entry.value);
    for (KeyedEntry& entry : record->keyed) entry.value = replace(entry.value);
    std::erase_if(record->entries,
                  [](const Entry& entry) { return entry.value->is<Absent>() && entry.value->tags.empty(); });
  } else if (auto* function = std::get_if<Function>(&value)) {
    for (auto& [argument, result] : function->pairs) {
      argument = function->arity == 1 ? replace(argument) : with_parts(*argument, replace);
      if (result) result = replace(result);
    }
  } else if (auto* tuple = std::get_if<Components>(&value)) {
    for (ElementPtr& component : tuple->components) component = replace(component);
  } else if (auto* cell = std::get_if<ConsCell>(&value)) {
    cell->head = replace(cell->head);
    cell->tail = replace(cell->tail);
  }
  return make_element(std::move(value), element.tags);
}

Pool::Pool(const Problem& problem, Budget& budget) : problem_(problem), budget_(budget) { add(make_element(Absent{})); }

// In a certificate, two records are the same only if their keys have the same numbers.
ElementPtr Pool::with_shared_keys(const ElementPtr& element) {
  if (!element->is<Entries>()) return element;
  Entries record = *element->as<Entries>();
  for (KeyedEntry& entry : record.keyed) entry.key = add(entry.key);
  return make_element(std::move(record), element->tags);
}

// Its parts are members.
std::string Pool::signature_of(const Element& element) {
  constexpr std::uint64_t kStepsOfASignature = 30;
  std::string signature = print(*with_parts(
      element, [&](const ElementPtr& part) { return make_element(static_cast<std::int64_t>(index_of(*part))); }));
  budget_.spend(kStepsOfASignature + signature.size());
  return signature;
}

ElementPtr Pool::add(const ElementPtr& element) {
  if (indexes_.contains(element.get())) return element;
  if (const auto known = added_.find(element); known != added_.end()) return known->second;
  PoolMember member;
  member.element = with_parts(*element, [&](const ElementPtr& part) {
    ElementPtr added = add(part);
    member.parts.push_back(added.get());
    return added;
  });
  member.element = with_shared_keys(member.element);
  const auto [entry, is_new] = by_signature_.try_emplace(signature_of(*member.element), member.element);
  const ElementPtr result = added_[element] = entry->second;
  if (!is_new) return result;

  // A view that sees all of it finds it by its signature.
  for (const View& view : problem_.views()) {
    const ElementPtr seen = problem_.seen_by(view, *result);
    member.seen.push_back(seen ? add(seen).get() : nullptr);
  }
  indexes_.emplace(result.get(), members_.size());
  members_.push_back(std::move(member));
  return result;
}

}  // namespace roworacle::certificates
