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
  const auto add_end = [&](const std::optional<std::int64_t>& end) {
    if (end) words.integers.insert({*end - 1, *end, *end + 1});
  };
  const auto add_labels = [&](const Row& row) {
    for (const Label& label : row.labels()) words.labels.insert(label);
    if (row.types_its_keys()) words.has_spare_keys = true;
  };
  for (const Term term : subterms(terms)) {
    match(
        term->form,
        [&](const Interval& interval) {
          add_end(interval.low);
          add_end(interval.high);
        },
        [&](const Atom& atom) { words.atoms.insert(atom.name); },
        [&](const String& string) { words.strings.insert(string.text); },
        [&](const Record& record) { add_labels(record.row); }, [&](const Row& row) { add_labels(row); },
        [&](const NaryArrow& arrow) { words.arities.insert(arrow.parameters.size()); },
        [&](const Tuple& tuple) {
          words.longest_tuple = std::max(words.longest_tuple.value_or(0), tuple.components.size());
        },
        [&](const EmptyList&) { words.has_empty_list = true; },
        [&](const List&) { words.has_empty_list = words.has_cells = true; },
        [&](const Is<Cons, NonemptyList> auto&) { words.has_cells = true; },
        [](const Dynamic&) { throw std::logic_error("`dynamic` has no elements of its own, only bounds"); },
        [](const Is<None, Any, Absent, Basic, Variable, Arrow, Union, Intersection, Difference, Complement,
                    Recursion> auto&) {});
  }
  add_unmentioned(words.atoms);
  add_unmentioned(words.strings);
  if (!words.has_spare_keys) add_unmentioned(words.labels);
  for (const auto& [variable, kind] : variables_of(terms)) words.variables.push_back(variable);
  return words;
}

}  // namespace roworacle::reference
