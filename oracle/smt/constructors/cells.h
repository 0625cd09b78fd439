// A position as a cell, with a head and a tail.
//
// A list type looks at the tail of each cell that it looks at. So it reaches the cut, however deep that is.
#pragma once

#include "oracle/smt/encoder.h"

namespace roworacle::smt {

class AsCell {
 public:
  explicit AsCell(Position& at) : at_(at), is_cell_(at.element.shape.is_cell(at.circuit)) {}

  void add_parts();
  Formula in_cons(const Cons& cons);
  Formula in_list(Term list);
  Formula in_nonempty_list(Term list);

 private:
  SymbolicElement& head() { return at_.element.cell->head; }
  SymbolicElement& tail() { return at_.element.cell->tail; }

  Position& at_;
  Formula is_cell_;
};

}  // namespace roworacle::smt
