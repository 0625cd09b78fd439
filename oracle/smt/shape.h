// What a symbolic element is at its top: undefined, one of finitely many constants, a record, a function of
// some arity, a tuple or a cell.
//
// Constants that no term at the position tells apart are one candidate: a run of integers between two bounds, the
// strings that are not mentioned, the elements of all the kinds that are not mentioned. The candidates stand in a
// line on which each basic type is a stretch, and a ladder of inputs says how far along the line the element is.
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "oracle/smt/circuit.h"
#include "reference/syntax/element.h"

namespace roworacle::smt {

class Shape {
 public:
  Shape() = default;
  // For an element of the sort, looked at by the atoms. Without `compound` it has no parts.
  Shape(Circuit& circuit, Sort sort, std::span<const Term> atoms, bool compound);

  Formula is_absent(Circuit& circuit) const { return within(circuit, absent_); }
  Formula is_record(Circuit& circuit) const { return within(circuit, record_); }
  Formula is_tuple(Circuit& circuit) const { return within(circuit, tuple_); }
  Formula is_cell(Circuit& circuit) const { return within(circuit, cell_); }
  // A record, a tuple, a cell or a function, of a kind that the atoms mention.
  Formula is_compound() const { return at_least(first_compound_); }
  // Of the kind that a record, a row, a tuple, a `cons` or an arrow among the atoms is about.
  Formula is_of_kind(Circuit& circuit, Term constructor) const;
  // The arities that it may have as a function, sorted.
  std::span<const std::size_t> arities() const { return arities_; }
  Formula is_function(Circuit& circuit, std::size_t arity) const;

  // def:indint, basic types. The type is among the atoms.
  Formula is_in(Circuit& circuit, Basic basic) const;
  Formula is_in(Circuit& circuit, const Interval& interval) const;
  Formula is_in(Circuit& circuit, const String& string) const;
  Formula is_in(Circuit& circuit, const Atom& atom) const;
  Formula is_in(Circuit& circuit, EmptyList /*type*/) const { return within(circuit, empty_list_); }

  // An element that has parts is listed without them.
  const std::vector<Element::Value>& candidates() const { return candidates_; }
  // Holds when the element is this candidate or a later one.
  Formula at_least(std::size_t candidate) const;
  // The last candidate whose rung is true.
  const Element::Value& chosen(const Assignment& assignment) const;

 private:
  struct Stretch {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  Stretch add(Element::Value candidate);
  Stretch add_integers();
  template <typename Constant>
  Stretch add_names(std::vector<std::string> names);
  template <typename Constant>
  Formula is_named(Circuit& circuit, Stretch kind, const Constant& constant, std::string Constant::* name) const;
  Formula within(Circuit& circuit, Stretch stretch) const;

  std::vector<Element::Value> candidates_;
  std::vector<Formula> rungs_;
  // The least integer of each run but the first, sorted.
  std::vector<std::int64_t> cuts_;
  absl::InlinedVector<std::size_t, 1> arities_;
  Stretch absent_, integers_, floats_, strings_, atoms_, empty_list_, record_, tuple_, cell_;
  std::size_t first_compound_ = 0;
  std::size_t first_function_ = 0;
};

// The first so many of `z`, `z1`, `z2`, ... that are in neither of two sorted lists.
std::vector<std::string> unused_names(std::size_t count, std::span<const std::string> used,
                                      std::span<const std::string> reserved = {});

}  // namespace roworacle::smt
