#include "optimized/emptiness/record_clauses.h"

#include "optimized/emptiness/pivot.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

class RecordWalk {
 public:
  RecordWalk(Store& store, absl::FunctionRef<bool(RecordClause&)> on_clause)
      : store_(store), on_clause_(on_clause), clause_{Box(store)} {}

  bool walk(Edge records) {
    if (store_.height(records) >= kAtomsWorthAPivot && !is_one_clause(records)) {
      const Diagrams::Listing listing = store_.list(records);
      if (const std::optional<Pivot> pivot = Pivot::choose(store_, atoms_in(listing))) {
        return walk_side(listing, *pivot, Pivot::Side::Below) || walk_side(listing, *pivot, Pivot::Side::Above);
      }
    }
    return ClauseWalk(store_, *this).run(records);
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

  bool is_one_clause(Edge edge) const {
    while (!store_.is_leaf(edge)) {
      if (store_.low(edge) != kNothing && store_.high(edge) != kNothing) return false;
      edge = store_.low(edge) == kNothing ? store_.high(edge) : store_.low(edge);
    }
    return true;
  }

  Levels atoms_in(const Diagrams::Listing& listing) const {
    Levels atoms;
    for (const Diagrams::Listed& listed : listing) {
      const Level level = store_.level(listed.edge);
      if (level != kLeaf && !store_.is_variable(level)) atoms.push_back(level);
    }
    return atoms;
  }

  // On one side of a pivot, the atoms that lie on the other side are false, be they positive or negated.
  bool walk_side(const Diagrams::Listing& listing, const Pivot& pivot, Pivot::Side side) {
    require_stack();
    const Box::Mark mark = clause_.box.mark();
    const auto restrict = [&](Level level, Edge high, Edge low) {
      const bool matters = store_.is_variable(level) || pivot.reaches(store_.atom(level), side);
      return matters ? store_.choose(level, high, low) : low;
    };
    if (pivot.narrow(clause_.box, side) && walk(store_.rebuild(listing, std::identity{}, restrict))) return true;
    clause_.box.undo(mark);
    return false;
  }

  Store& store_;
  absl::FunctionRef<bool(RecordClause&)> on_clause_;
  RecordClause clause_;
  absl::InlinedVector<Box::Mark, 4> marks_;
};

}  // namespace

Levels RecordClause::comparable(const Store& store) const {
  if (box.closed()) return negated;
  Levels open;
  for (const Level atom : negated) {
    if (!store.atom(atom).closed) open.push_back(atom);
  }
  return open;
}

bool any_record_clause(Store& store, Edge records, absl::FunctionRef<bool(RecordClause&)> accept) {
  return records != kNothing && RecordWalk(store, accept).walk(records);
}

}  // namespace roworacle::optimized
