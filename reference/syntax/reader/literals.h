// The values of the tree's leaves. All of these throw Mistake.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "reference/syntax/reader/tree.h"
#include "reference/syntax/term.h"

namespace roworacle::reader {

std::int64_t integer_of(const Tree& integer);
// An integer that has a singleton type.
std::int64_t bounded_integer_of(const Tree& integer);
// `role` is "an index" or "an arity".
std::size_t count_of(const Tree& integer, std::string_view role);
bool is_integer(const Tree& leaf, std::int64_t value);
double float_of(const Tree& number);
// Of a Name, a String or an Atom.
std::string text_of(const Tree& leaf);
KeyDomain key_domain_of(const Tree& name);
Variable variable_of(const Tree& variable);
Sort sort_of_variable(const Tree& variable);

// Whether a name is a keyword, in any letter case. The keyword is given in small letters.
inline bool spells(std::string_view name, std::string_view keyword) {
  if (name.size() != keyword.size()) return false;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i] != keyword[i] && (name[i] | 0x20) != keyword[i]) return false;
  }
  return true;
}

// Of a Name.
inline bool is_boolean(const Tree& name) { return spells(name.text, "true") || spells(name.text, "false"); }
inline Atom boolean_of(const Tree& name) { return {spells(name.text, "true") ? "true" : "false"}; }

// The Greek letter or the micro sign, each of two bytes. Neither is a capital, so no alias starts with one.
inline bool starts_with_mu_sign(std::string_view name) {
  return name.starts_with("\u03BC") || name.starts_with("\u00B5");
}

// Fails at the second of two equal labels among the Fields and the Lacked of a node.
void require_distinct_labels(const Tree& record);

}  // namespace roworacle::reader
