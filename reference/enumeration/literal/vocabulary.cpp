#include "reference/enumeration/literal/vocabulary.h"

#include <algorithm>
#include <stdexcept>

#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {

std::string add_unmentioned(std::set<std::string>& names) {
  std::string name = "z";
  while (!names.insert(name).second) name += 'z';
  return name;
}

Vocabulary vocabulary_of(std::span<const Term> terms) {
  Vocabulary words;
  std::set<Variable> variables;
  const auto add_end = [&](const std::optional<std::int64_t>& end) {
    if (end) words.integers.insert({*end - 1, *end, *end + 1});
  };
  const auto add_labels = [&](const Row& row) {
    words.labels.insert(row.lacked.begin(), row.lacked.end());
    for (const Field& field : row.fields) words.labels.insert(field.label);
    if (row.tail.form == Tail::Form::Variable) variables.insert({Sort::Row, row.tail.variable});
    if (row.types_its_keys()) words.has_spare_keys = true;
  };
  for (const Term term : subterms(terms)) {
    ++words.nodes;
    match(
        term->form,
        [&](const Interval& interval) {
          add_end(interval.low);
          add_end(interval.high);
        },
        [&](const Atom& atom) { words.atoms.insert(atom.name); },
        [&](const String& string) { words.strings.insert(string.text); },
        [&](const Variable& variable) { variables.insert(variable); },
        [&](const Record& record) { add_labels(record.row); }, [&](const Row& row) { add_labels(row); },
        [&](const NaryArrow& arrow) { words.arities.insert(arrow.parameters.size()); },
        [&](const Tuple& tuple) {
          words.longest_tuple = std::max(words.longest_tuple.value_or(0), tuple.components.size());
        },
        [&](const EmptyList&) { words.has_empty_list = true; },
        [&](const List&) { words.has_empty_list = words.has_cells = true; },
        [&](const Is<Cons, NonemptyList> auto&) { words.has_cells = true; },
        [](const Dynamic&) { throw std::logic_error("`dynamic` has no elements of its own, only bounds"); },
        [](const Is<None, Any, Absent, Basic, Arrow, Union, Intersection, Difference, Complement, Recursion> auto&) {});
  }
  add_unmentioned(words.atoms);
  add_unmentioned(words.strings);
  if (!words.has_spare_keys) add_unmentioned(words.labels);
  words.variables.assign(variables.begin(), variables.end());
  return words;
}

}  // namespace roworacle::reference
