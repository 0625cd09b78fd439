#include "reference/enumeration/literal/grammar.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <string>
#include <utility>

#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

// What a stored element takes beyond the room for a field at each label.
std::size_t further_bytes_of(const Element& element) {
  if (const auto* tuple = element.as<Components>()) return tuple->components.size() * sizeof(ElementPtr);
  if (const auto* record = element.as<Entries>()) return record->keyed.size() * (sizeof(KeyedEntry) + sizeof(Element));
  return 0;
}

// Different numbers give different keys of the class, which is not that of the labels.
Element::Value key_of_class(std::size_t key_class, std::size_t number) {
  switch (key_class) {
    case 1: return static_cast<std::int64_t>(number);
    case 2: return static_cast<double>(number);
    case 3: return String{std::string(number, 'z')};
    default: return Components{std::vector(number, make_element(Other{}))};
  }
}

// The record with one more key, of that class, which it has not and which is none of `labels`.
Element with_spare_key(Entries record, std::size_t key_class, const ElementPtr& value, const std::set<Label>& labels) {
  if (key_class == 0) {
    std::set<Label> taken = labels;
    for (const Entry& entry : record.entries) taken.insert(entry.label);
    record.entries.push_back({add_unmentioned(taken), value});
  } else {
    record.keyed.push_back({make_element(key_of_class(key_class, record.keyed.size())), value});
  }
  // This sorts the keys.
  return *make_element(std::move(record));
}

}  // namespace

bool Grammar::each_element(const Kind& kind, Visit visit) {
  if (kind.sort == Sort::Row) return each_record(kind.lacked, visit);
  if (kind.sort == Sort::Field && each_tagging(Absent{}, visit)) return true;
  if (each_constant(visit)) return true;
  return !values_.empty() &&
         (each_record({}, visit) || each_cell(visit) || each_tuple(visit) ||
          std::ranges::any_of(words_.arities, [&](std::size_t arity) { return each_function(arity, visit); }));
}

void Grammar::deepen() {
  std::vector<ElementPtr> parts;
  each_element({Sort::Field, {}}, [&](const Element& element) {
    allowance_.allocate(sizeof(Element) + words_.labels.size() * sizeof(Entry) +
                        element.tags.size() * sizeof(Variable) + further_bytes_of(element));
    parts.push_back(std::make_shared<const Element>(element));
    return false;
  });
  fields_ = std::move(parts);
  values_ = fields_;
  std::erase_if(values_, [](const ElementPtr& part) { return part->is<Absent>(); });
}

bool Grammar::each_constant(Visit visit) {
  const auto tagged = [&](Element::Value value) { return each_tagging(std::move(value), visit); };
  return std::ranges::any_of(words_.integers, tagged) ||
         std::ranges::any_of(words_.atoms, [&](const std::string& name) { return tagged(Atom{name}); }) ||
         std::ranges::any_of(words_.strings, [&](const std::string& text) { return tagged(String{text}); }) ||
         tagged(0.5) || (words_.has_empty_list && tagged(EmptyList{})) || tagged(Other{});
}

bool Grammar::each_record(const Labels& lacked, Visit visit) {
  if (fields_.empty()) return false;
  Labels labels;
  std::ranges::set_difference(words_.labels, lacked, std::back_inserter(labels));
  Element record{Entries{}, {}};
  return each_completion(record, labels, visit);
}

bool Grammar::each_completion(Element& record, std::span<const Label> labels, Visit visit) {
  require_stack();
  if (labels.empty()) return each_with_spare_keys(record, 0, 0, visit);
  std::vector<Entry>& entries = std::get<Entries>(record.value).entries;
  return std::ranges::any_of(fields_, [&](const ElementPtr& value) {
    const bool listed = !value->is<Absent>() || !value->tags.empty();
    if (listed) entries.push_back({labels.front(), value});
    const bool ended = each_completion(record, labels.subspan(1), visit);
    if (listed) entries.pop_back();
    return ended;
  });
}

// Keys have no order, so each class with each value is numbered, and they are added from `first` on.
bool Grammar::each_with_spare_keys(Element& record, std::size_t used, std::size_t first, Visit visit) {
  constexpr std::uint64_t kStepsToAddAKey = 16;
  if (each_tagging(record, words_.variables, visit)) return true;
  if (!words_.has_spare_keys || used >= most_pairs_) return false;
  const std::size_t count = values_.size();
  for (std::size_t key = first; key < kClassesOfKeys * count; ++key) {
    allowance_.spend(kStepsToAddAKey + words_.labels.size());
    Element larger = with_spare_key(*record.as<Entries>(), key / count, values_[key % count], words_.labels);
    if (each_with_spare_keys(larger, used + 1, key, visit)) return true;
  }
  return false;
}

// No term sees the tags of the tuple that holds several arguments, so it has none.
bool Grammar::each_function(std::size_t arity, Visit visit) {
  Element function{Function{{}, arity}, {}};
  if (arity == 1 || most_pairs_ == 0) return each_extension(function, values_, 0, visit);
  Allowance passing = allowance_;
  std::vector<ElementPtr> arguments;
  Components begun;
  each_of_length(arity, begun, [&](const Components& tuple) {
    passing.allocate(sizeof(Element) + arity * sizeof(ElementPtr));
    arguments.push_back(make_element(tuple));
    return false;
  });
  return each_extension(function, arguments, 0, visit);
}

// A function is a set, so pairs are numbered and added in rising order, from `first` on.
bool Grammar::each_extension(Element& function, std::span<const ElementPtr> arguments, std::size_t first, Visit visit) {
  require_stack();
  if (each_tagging(function, words_.variables, visit)) return true;
  std::vector<Pair>& pairs = std::get<Function>(function.value).pairs;
  if (pairs.size() >= most_pairs_) return false;
  const std::size_t count = arguments.size();
  for (std::size_t pair = first; pair < count * (values_.size() + 1); ++pair) {
    const std::size_t result = pair / count;
    pairs.push_back({arguments[pair % count], result < values_.size() ? values_[result] : nullptr});
    if (each_extension(function, arguments, pair + 1, visit)) return true;
    pairs.pop_back();
  }
  return false;
}

bool Grammar::each_cell(Visit visit) {
  return words_.has_cells && std::ranges::any_of(values_, [&](const ElementPtr& head) {
           return std::ranges::any_of(
               values_, [&](const ElementPtr& tail) { return each_tagging(ConsCell{head, tail}, visit); });
         });
}

bool Grammar::each_tuple(Visit visit) {
  if (!words_.longest_tuple) return false;
  for (std::size_t length = 0; length <= *words_.longest_tuple + most_pairs_; ++length) {
    Components begun;
    if (each_of_length(length, begun, [&](const Components& tuple) { return each_tagging(tuple, visit); })) return true;
  }
  return false;
}

bool Grammar::each_of_length(std::size_t length, Components& begun, VisitTuple visit) {
  require_stack();
  if (begun.components.size() == length) return visit(begun);
  return std::ranges::any_of(values_, [&](const ElementPtr& value) {
    begun.components.push_back(value);
    const bool ended = each_of_length(length, begun, visit);
    begun.components.pop_back();
    return ended;
  });
}

bool Grammar::each_tagging(Element::Value value, Visit visit) {
  Element element{std::move(value), {}};
  return each_tagging(element, words_.variables, visit);
}

bool Grammar::each_tagging(Element& element, std::span<const Variable> variables, Visit visit) {
  require_stack();
  allowance_.spend();
  if (variables.empty()) return visit(element);
  if (each_tagging(element, variables.subspan(1), visit)) return true;
  // A row variable tags a row, and only a record has one.
  if (variables.front().sort == Sort::Row && !element.is<Entries>()) return false;
  element.tags.push_back(variables.front());
  const bool ended = each_tagging(element, variables.subspan(1), visit);
  element.tags.pop_back();
  return ended;
}

}  // namespace roworacle::reference
