#include "oracle/certificates/element_table.h"

#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

#include "oracle/certificates/words.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer/spelling.h"

namespace roworacle::certificates {
namespace {

std::span<const ElementPtr> arguments_of(const Pair& pair, const Function& function) {
  if (function.arity == 1) return {&pair.argument, 1};
  return pair.argument->as<Components>()->components;
}

std::vector<const Element*> parts_of(const Element& element) {
  std::vector<const Element*> parts;
  match(
      element.value,
      [&](const Entries& record) {
        for (const Entry& entry : record.entries) parts.push_back(entry.value.get());
        for (const KeyedEntry& entry : record.keyed) parts.insert(parts.end(), {entry.key.get(), entry.value.get()});
      },
      [&](const Function& function) {
        for (const Pair& pair : function.pairs) {
          for (const ElementPtr& argument : arguments_of(pair, function)) parts.push_back(argument.get());
          if (pair.result) parts.push_back(pair.result.get());
        }
      },
      [&](const Components& tuple) {
        for (const ElementPtr& component : tuple.components) parts.push_back(component.get());
      },
      [&](const ConsCell& cell) { parts = {cell.head.get(), cell.tail.get()}; },
      [](const Is<Absent, Other, std::int64_t, double, String, Atom, EmptyList> auto&) {});
  return parts;
}

}  // namespace

std::size_t ElementTable::add(const Element& element) {
  std::vector<const Element*> pending{&element};
  while (!pending.empty()) {
    const Element* next = pending.back();
    if (numbers_.contains(next)) {
      pending.pop_back();
      continue;
    }
    const std::vector<const Element*> parts = parts_of(*next);
    for (const Element* part : std::views::reverse(parts)) {
      if (!numbers_.contains(part)) pending.push_back(part);
    }
    if (pending.back() != next) continue;
    const std::size_t number = numbers_.size() + 1;
    numbers_.emplace(next, number);
    lines_ += "element";
    put_number(lines_, number);
    put_value(*next);
    put_list(lines_, next->tags, [&](const Variable& tag) { put_variable(lines_, tag); });
    lines_ += '\n';
  }
  return numbers_.at(&element);
}

void ElementTable::put_value(const Element& element) {
  match(
      element.value, [&](const Absent&) { put_word(lines_, "absent"); },
      [&](const Other&) { put_word(lines_, "other"); }, [&](const EmptyList&) { put_word(lines_, "empty-list"); },
      [&](std::int64_t integer) {
        put_word(lines_, "int");
        put_number(lines_, integer);
      },
      [&](double real) {
        std::string spelling;
        printer::write_constant(spelling, real);
        put_word(lines_, "float");
        put_text(lines_, spelling);
      },
      [&](const String& string) {
        put_word(lines_, "string");
        put_text(lines_, string.text);
      },
      [&](const Atom& atom) {
        put_word(lines_, "atom");
        put_text(lines_, atom.name);
      },
      [&](const Entries& record) {
        put_word(lines_, "record");
        put_list(lines_, record.entries, [&](const Entry& entry) {
          put_text(lines_, entry.label);
          put_part(entry.value);
        });
        put_list(lines_, record.keyed, [&](const KeyedEntry& entry) {
          put_part(entry.key);
          put_part(entry.value);
        });
      },
      [&](const Function& function) { put_function(function); },
      [&](const Components& tuple) {
        put_word(lines_, "tuple");
        put_list(lines_, tuple.components, [&](const ElementPtr& component) { put_part(component); });
      },
      [&](const ConsCell& cell) {
        put_word(lines_, "cell");
        put_part(cell.head);
        put_part(cell.tail);
      });
}

void ElementTable::put_function(const Function& function) {
  put_word(lines_, "function");
  put_number(lines_, function.arity);
  put_list(lines_, function.pairs, [&](const Pair& pair) {
    put_list(lines_, arguments_of(pair, function), [&](const ElementPtr& argument) { put_part(argument); });
    if (pair.result) {
      put_part(pair.result);
    } else {
      put_word(lines_, "error");
    }
  });
}

void ElementTable::put_part(const ElementPtr& part) { put_number(lines_, numbers_.at(part.get())); }

}  // namespace roworacle::certificates
