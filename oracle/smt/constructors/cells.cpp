#include "oracle/smt/constructors/cells.h"

#include <memory>

namespace roworacle::smt {

void AsCell::add_parts() {
  if (is_cell_ == kFalse) return;
  Scrutiny of_head;
  Scrutiny of_tail;
  for (const Term atom : at_.scrutiny.atoms()) {
    const auto look = [&](Scrutiny& part, Term term) {
      at_.encoder.scrutinize(part, term, at_.scrutiny.polarity(atom));
    };
    if (const auto* cons = atom->as<Cons>()) {
      look(of_head, cons->head);
      look(of_tail, cons->tail);
    } else if (const auto* list = atom->as<List>()) {
      look(of_head, list->item);
      look(of_tail, atom);
    } else if (const auto* nonempty = atom->as<NonemptyList>()) {
      look(of_head, nonempty->item);
      look(of_tail, atom);
      look(of_tail, nonempty->last);
    }
  }
  at_.element.cell = std::make_unique<SymbolicCell>(SymbolicCell{at_.part(of_head), at_.part(of_tail)});
}

Formula AsCell::in_cons(const Cons& cons) {
  if (is_cell_ == kFalse) return kFalse;
  return at_.circuit.all({is_cell_, at_.encoder.in(head(), cons.head), at_.encoder.in(tail(), cons.tail)});
}

// `[]`, or a cell with an item and then the same list.
Formula AsCell::in_list(Term list) {
  return at_.circuit.any({at_.element.shape.is_in(at_.circuit, EmptyList{}), in_cons({list->as<List>()->item, list})});
}

// A cell with an item, and then the same list or an end that is no cell.
Formula AsCell::in_nonempty_list(Term list) {
  if (is_cell_ == kFalse) return kFalse;
  const auto [item, last] = *list->as<NonemptyList>();
  const Formula ends = at_.circuit.all({!tail().shape.is_cell(at_.circuit), at_.encoder.in(tail(), last)});
  return at_.circuit.all(
      {is_cell_, at_.encoder.in(head(), item), at_.circuit.any({at_.encoder.in(tail(), list), ends})});
}

}  // namespace roworacle::smt
