#include "optimized/emptiness/lengths.h"

#include <algorithm>
#include <ranges>
#include <utility>
#include <vector>

namespace roworacle::optimized {
namespace {

bool is_defined(Store& store, Type field) { return store.disjoint(field, store.absent()); }

bool has_one_length(Store& store, const Box& box) {
  const Cells& cells = box.cells();
  return box.rest() == Rest::Closed && (cells.empty() || cells.back().label == position(cells.size() - 1)) &&
         std::ranges::all_of(cells, [&](const Cell& cell) { return is_defined(store, cell.type); });
}

class LengthCut {
 public:
  LengthCut(Store& store, RecordClause& clause, absl::FunctionRef<bool(RecordClause&)> accept)
      : store_(store), clause_(clause), accept_(accept), negated_(clause.negated) {
    lengths_.reserve(negated_.size());
    for (const Level atom : negated_) lengths_.push_back(lengths_of(store, store.atom(atom)));
  }

  bool run() {
    Box& box = clause_.box;
    const Slots slots = box.slots();
    const Lengths own = lengths_of(store_, {slots, box.rest()});
    std::size_t listed = own.listed;
    for (const Lengths& lengths : lengths_) listed = std::max(listed, lengths.listed);

    const Box::Mark start = box.mark();
    for (Slots defined;; defined.push_back({position(defined.size()), Link::to(kEverything)})) {
      const std::size_t length = defined.size();
      const Box::Mark mark = box.mark();
      if (length >= own.least && (length == listed || box.narrow({defined, Rest::Closed})) && accepts(length))
        return true;
      box.undo(mark);
      if (length == listed || !box.narrow(position(length), store_.any())) break;
    }
    box.undo(start);
    clause_.negated = std::move(negated_);
    return false;
  }

 private:
  // With only the negated atoms that admit the length.
  bool accepts(std::size_t length) {
    store_.meter().spend(1 + negated_.size() / 8);
    clause_.negated.clear();
    for (std::size_t i = 0; i < negated_.size(); ++i) {
      const bool too_long = store_.atom(negated_[i]).closed() && length > lengths_[i].listed;
      if (length >= lengths_[i].least && !too_long) clause_.negated.push_back(negated_[i]);
    }
    return accept_(clause_);
  }

  Store& store_;
  RecordClause& clause_;
  absl::FunctionRef<bool(RecordClause&)> accept_;
  Levels negated_;
  std::vector<Lengths> lengths_;
};

}  // namespace

Lengths lengths_of(Store& store, const RecordAtom& atom) {
  Lengths lengths;
  for (const Slot& slot : atom.slots | std::views::reverse) {
    const std::size_t through = slot.label - kFirstPosition + 1;
    lengths.listed = std::max(lengths.listed, through);
    if (is_defined(store, store.resolve(slot.link))) return {through, lengths.listed};
  }
  return lengths;
}

bool holds_empty_tuple(Store& store, Edge tuples) {
  while (!store.is_leaf(tuples)) {
    store.meter().spend();
    tuples = lengths_of(store, store.atom(store.level(tuples))).least == 0 ? store.high(tuples) : store.low(tuples);
  }
  return tuples == kEverything;
}

bool any_length(Store& store, RecordClause& clause, absl::FunctionRef<bool(RecordClause&)> accept) {
  if (has_one_length(store, clause.box)) return accept(clause);
  // Otherwise a long negated tuple would have this found out at each length.
  const auto covers = [&](Level atom) { return clause.box.visibly_inside(store.atom(atom)); };
  return std::ranges::none_of(clause.negated, covers) && LengthCut(store, clause, accept).run();
}

}  // namespace roworacle::optimized
