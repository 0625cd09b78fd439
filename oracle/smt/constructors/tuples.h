// A position as a tuple.
//
// It has as many components as the longest tuple type lists, and a length that says how many of them count. A tuple
// that has them all may go on with spares, since no term tells the places beyond them apart.
#pragma once

#include <cstddef>

#include "oracle/smt/constructors/spares.h"
#include "oracle/smt/encoder.h"

namespace roworacle::smt {

class AsTuple {
 public:
  explicit AsTuple(Position& at) : at_(at), is_tuple_(at.element.shape.is_tuple(at.circuit)) {}

  void add_parts();
  Formula in(const Tuple& tuple);

 private:
  // Up to the number of listed components.
  Formula has_at_least(std::size_t length) const {
    return length == 0 ? kTrue : at_.element.tuple->has_component[length - 1];
  }

  Position& at_;
  Formula is_tuple_;
  Spares further_;
};

}  // namespace roworacle::smt
