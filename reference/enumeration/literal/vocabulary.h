// What the literal engine makes elements of. A form that no term mentions is left out: an element of that form is in
// the same terms as `other` with the same tags, wherever it stands.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "reference/syntax/term.h"

namespace roworacle::reference {

struct Vocabulary {
  std::set<std::int64_t> integers{0};
  std::set<std::string> atoms;
  std::set<std::string> strings;
  // With one that is not mentioned, unless there are spare keys.
  std::set<Label> labels;
  // Sorted.
  std::vector<Variable> variables;
  std::set<std::size_t> arities{1};
  // The most components that a tuple type lists, if there is one.
  std::optional<std::size_t> longest_tuple;
  bool has_empty_list = false;
  bool has_cells = false;
  // Some row has a domain or a rest. Any other sees only whether a key that it does not list is defined.
  bool has_spare_keys = false;
  // How many nodes the terms have.
  std::size_t nodes = 0;
};

Vocabulary vocabulary_of(std::span<const Term> terms);

// Adds a name that is not among them, and returns it.
std::string add_unmentioned(std::set<std::string>& names);

}  // namespace roworacle::reference
