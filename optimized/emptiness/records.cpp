#include "optimized/emptiness/records.h"

#include <algorithm>
#include <string>

#include "optimized/emptiness/phi.h"
#include "optimized/emptiness/pivot.h"

namespace roworacle::optimized {
namespace {

class RecordSearch {
 public:
  explicit RecordSearch(Emptiness& emptiness) : emptiness_(emptiness), store_(emptiness.store()), box_(store_) {}

  bool search(Edge records) {
    if (store_.height(records) >= kAtomsWorthAPivot && !is_one_clause(records)) {
      const Diagrams::Listing listing = store_.list(records);
      if (const std::optional<Pivot> pivot = Pivot::choose(store_, atoms_in(listing))) {
        return search_side(listing, *pivot, Pivot::Side::Below) || search_side(listing, *pivot, Pivot::Side::Above);
      }
    }
    return ClauseWalk(store_, *this).run(records);
  }

  // After a search that succeeded.
  ByRecord reason() {
    if (const std::optional<LabelId> spare = spare_label()) box_.narrow(*spare, store_.any());
    return {box_.cells(), tags_};
  }

  bool assume(Literal literal) {
    if (store_.is_variable(literal.level)) {
      if (literal.holds) tags_.push_back(literal.level);
      return true;
    }
    if (!literal.holds) {
      negated_.push_back(literal.level);
      return true;
    }
    marks_.push_back(box_.mark());
    return box_.narrow(store_.atom(literal.level));
  }

  void retract(Literal literal) {
    if (store_.is_variable(literal.level)) {
      if (literal.holds) tags_.pop_back();
    } else if (!literal.holds) {
      negated_.pop_back();
    } else {
      box_.undo(marks_.back());
      marks_.pop_back();
    }
  }

  // The `else` branch of Φ: a record of an open box escapes every closed atom by one label that nobody lists.
  bool accept() {
    Levels comparable;
    for (const Level atom : negated_) {
      if (box_.closed() || !store_.atom(atom).closed) comparable.push_back(atom);
    }
    return escape(emptiness_, box_, std::move(comparable));
  }

 private:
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
  bool search_side(const Diagrams::Listing& listing, const Pivot& pivot, Pivot::Side side) {
    const Box::Mark mark = box_.mark();
    const auto restrict = [&](Level level, Edge high, Edge low) {
      return store_.is_variable(level) || pivot.reaches(store_.atom(level), side) ? store_.choose(level, high, low)
                                                                                  : low;
    };
    if (pivot.narrow(box_, side) && search(store_.rebuild(listing, std::identity{}, restrict))) return true;
    box_.undo(mark);
    return false;
  }

  // A label for escaping the closed atoms that Φ was not given, unless the box has escaped them anyway.
  std::optional<LabelId> spare_label() {
    if (box_.closed()) return std::nullopt;
    Levels closed;
    for (const Level level : negated_) {
      if (store_.atom(level).closed && !box_.visibly_disjoint(store_.atom(level))) closed.push_back(level);
    }
    if (closed.empty()) return std::nullopt;
    for (std::size_t attempt = 0;; ++attempt) {
      const LabelId label = store_.labels().number(attempt == 0 ? "z" : "z" + std::to_string(attempt));
      const auto lists_it = [&](Level level) { return store_.at(store_.atom(level), label) != store_.absent(); };
      store_.meter().spend(closed.size());
      if (box_.at(label) == kEverything && std::ranges::none_of(closed, lists_it)) return label;
    }
  }

  Emptiness& emptiness_;
  Store& store_;
  Box box_;
  absl::InlinedVector<Box::Mark, 4> marks_;
  Levels negated_;
  Levels tags_;
};

}  // namespace

std::optional<ByRecord> find_record(Emptiness& emptiness, Edge records) {
  if (records == kNothing) return std::nullopt;
  RecordSearch search(emptiness);
  return search.search(records) ? std::optional(search.reason()) : std::nullopt;
}

}  // namespace roworacle::optimized
