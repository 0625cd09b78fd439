#include "optimized/emptiness/record_clauses.h"

#include <algorithm>
#include <array>

#include "optimized/emptiness/label_cut.h"
#include "optimized/emptiness/layers.h"
#include "optimized/emptiness/lengths.h"
#include "optimized/emptiness/pivot.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

class RecordWalk {
 public:
  RecordWalk(Store& store, Part part, absl::FunctionRef<bool(RecordClause&)> on_clause)
      : store_(store), on_clause_(on_clause), clause_{whole_of(store, part)} {}

  bool walk(Edge records) {
    return store_.height(records) < kAtomsWorthAPivot ? walk_layers(records) : walk(store_.list(records));
  }

  bool assume(Literal literal) {
    if (Levels* list = list_for(literal)) {
      list->push_back(literal.level);
      return true;
    }
    marks_.push_back(clause_.box.mark());
    return clause_.box.narrow(store_.atom(literal.level));
  }

  void retract(Literal literal) {
    if (Levels* list = list_for(literal)) return list->pop_back();
    clause_.box.undo(marks_.back());
    marks_.pop_back();
  }

  bool accept() { return on_clause_(clause_); }

 private:
  // Null for a positive atom, which goes into the box.
  Levels* list_for(Literal literal) {
    if (store_.is_variable(literal.level)) return literal.holds ? &clause_.tagged : &clause_.untagged;
    return literal.holds ? nullptr : &clause_.negated;
  }

  bool walk(const Diagrams::Listing& listing) {
    require_stack();
    if (!is_one_clause(listing)) {
      const Levels atoms = atoms_in(listing);
      if (const std::optional<Pivot> pivot = Pivot::choose(store_, atoms)) {
        return walk_side(listing, *pivot, Pivot::Side::Below) || walk_side(listing, *pivot, Pivot::Side::Above);
      }
      if (const auto halves = cut_by_labels(store_, listing, atoms))
        return walk(halves->front()) || walk(halves->back());
    }
    return walk_layers(store_.build(listing));
  }

  bool walk_layers(Edge records) {
    return any_layer(
        store_, records, [&](const Levels& positive) { return consequences_of(positive); },
        [&](Edge layer) { return ClauseWalk(store_, *this).run(layer); });
  }

  Consequences consequences_of(const Levels& positive) const {
    Box box = clause_.box;
    for (const Level level : positive) {
      if (!store_.is_variable(level)) box.narrow(store_.atom(level));
    }
    return [this, box](Level level) -> std::optional<bool> {
      if (box.visibly_disjoint(store_.atom(level))) return false;
      return box.visibly_inside(store_.atom(level)) ? std::optional(true) : std::nullopt;
    };
  }

  bool is_one_clause(const Diagrams::Listing& listing) const {
    return std::ranges::all_of(listing, [&](const Diagrams::Listed& listed) {
      return store_.is_leaf(listed.edge) || listing[listed.high].edge == kNothing ||
             listing[listed.low].edge == kNothing;
    });
  }

  Levels atoms_in(const Diagrams::Listing& listing) const {
    Levels atoms;
    for (const Diagrams::Listed& listed : listing) {
      const Level level = store_.level(listed.edge);
      if (level != kLeaf && !store_.is_variable(level)) atoms.push_back(level);
    }
    return atoms;
  }

  bool walk_side(const Diagrams::Listing& listing, const Pivot& pivot, Pivot::Side side) {
    const Box::Mark mark = clause_.box.mark();
    if (pivot.narrow(clause_.box, side) && walk(pivot.restrict(listing, side))) return true;
    clause_.box.undo(mark);
    return false;
  }

  Store& store_;
  absl::FunctionRef<bool(RecordClause&)> on_clause_;
  RecordClause clause_;
  absl::InlinedVector<Box::Mark, 4> marks_;
};

RecordClause without_disjoint_atoms(Store& store, const RecordClause& clause) {
  RecordClause kept{clause.box, {}, clause.tagged, clause.untagged};
  store.meter().spend(clause.negated.size());
  for (const Level atom : clause.negated) {
    if (!clause.box.plainly_disjoint(store.atom(atom))) kept.negated.push_back(atom);
  }
  return kept;
}

}  // namespace

Edge diagram_of(Store& store, const RecordClause& clause) {
  std::array factors{store.record(clause.box.slots(), clause.box.rest()), store.all_of(clause.negated, false),
                     store.all_of(clause.tagged, true), store.all_of(clause.untagged, false)};
  return store.meet_all(absl::MakeSpan(factors));
}

Box whole_of(Store& store, Part part) {
  Box box(store);
  if (part == Part::Conses) {
    for (const LabelId label : {kHead, kTail}) box.narrow(label, store.any());
  }
  return box;
}

bool any_piece(Store& store, const RecordClause& clause, absl::FunctionRef<bool(LabelId)> may_cut,
               absl::FunctionRef<bool(RecordClause&)> accept) {
  require_stack();
  RecordClause piece = without_disjoint_atoms(store, clause);
  const std::optional<Pivot> pivot = Pivot::choose(store, piece.negated, may_cut);
  if (!pivot) return accept(piece);
  const Levels atoms = std::move(piece.negated);
  const Box::Mark whole = piece.box.mark();
  for (const Pivot::Side side : {Pivot::Side::Below, Pivot::Side::Above}) {
    piece.negated = pivot->reaching(atoms, side);
    if (pivot->narrow(piece.box, side) && any_piece(store, piece, may_cut, accept)) return true;
    piece.box.undo(whole);
  }
  return false;
}

bool any_record_clause(Store& store, Part part, Edge diagram, absl::FunctionRef<bool(RecordClause&)> accept) {
  if (diagram == kNothing) return false;
  if (part != Part::Tuples) return RecordWalk(store, part, accept).walk(diagram);
  const auto by_length = [&](RecordClause& clause) { return any_length(store, clause, accept); };
  return RecordWalk(store, part, by_length).walk(diagram);
}

}  // namespace roworacle::optimized
