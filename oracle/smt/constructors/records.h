// A position as a record, or as a row.
//
// It has a field for each label that some term lists. The other keys fall into classes that every term treats alike:
// one for each domain that some term names, and one for all the rest. Each class has infinitely many keys, so it has
// room for its spares.
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "oracle/smt/constructors/spares.h"
#include "oracle/smt/encoder.h"

namespace roworacle::smt {

class AsRecord {
 public:
  explicit AsRecord(Position& at) : at_(at), is_record_(at.element.shape.is_record(at.circuit)) {}

  void add_parts(const Labels& lacked);
  Formula in(const Row& row);

 private:
  struct KeyClass {
    // Where its spare keys come from: see SpareKeys.
    std::optional<KeyDomain> domain;
    Spares spares;
  };

  void add_fields(const FewTerms& rows);
  void add_spare_keys(const FewTerms& rows, const Labels& lacked);
  void add_undefined();
  // The fields in a range, which a row does not list, hold what it allows.
  void require(Allowed allowed, std::size_t begin, std::size_t end, std::vector<Formula>& into);

  Position& at_;
  Formula is_record_;
  absl::InlinedVector<KeyClass, 1> classes_;
  // A segment tree of "these fields are undefined", so that a closed record does not cost a formula for each label
  // that other records list. Entry i covers the entries 2i and 2i + 1, and the fields are its second half.
  std::vector<Formula> undefined_;
};

}  // namespace roworacle::smt
