#include "optimized/emptiness/junctions/propagation.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "optimized/emptiness/box.h"

namespace roworacle::optimized {
namespace {

// Propagation only saves branches, so it leaves out a large member, and a label that many members list.
constexpr std::size_t kMostLiterals = 64;
constexpr std::size_t kMostMembersOfALabel = 32;

// Walks the clauses of one member inside a box, and leaves the box as it was.
class Survey {
 public:
  Survey(Store& store, Box& box) : store_(store), box_(box) {}

  // Bounds on some fields, or nothing when no clause overlaps the box.
  std::optional<Cells> run(Edge member) {
    ClauseWalk(store_, *this).run(member);
    return literals_ > kMostLiterals ? Cells{} : bounds_;
  }

  bool assume(Literal literal) {
    path_.push_back({literal, box_.mark()});
    if (++literals_ > kMostLiterals) return false;
    if (store_.is_variable(literal.level)) return true;
    const RecordAtom atom = store_.atom(literal.level);
    return literal.holds ? box_.narrow(atom) : !box_.visibly_inside(atom);
  }

  void retract(Literal /*literal*/) {
    box_.undo(path_.back().before);
    path_.pop_back();
  }

  bool accept() {
    if (!bounds_) bounds_ = listed_fields();
    store_.meter().spend(bounds_->size());
    for (auto& [label, type] : *bounds_) type = store_.join(type, box_.at(label));
    return false;
  }

 private:
  struct Step {
    Literal literal;
    Box::Mark before;
  };

  Cells listed_fields() const {
    Cells fields;
    for (const auto& [literal, before] : path_) {
      if (!literal.holds) continue;
      for (const Slot& slot : store_.atom(literal.level).slots) fields.push_back({slot.label, kNothing});
    }
    return fields;
  }

  Store& store_;
  Box& box_;
  absl::InlinedVector<Step, 4> path_;
  std::size_t literals_ = 0;
  std::optional<Cells> bounds_;
};

// The end of the decisions that leave no choice. Calls `visit` on each.
Edge past_forced_decisions(const Store& store, Edge edge, absl::FunctionRef<void(Literal)> visit) {
  while (!store.is_leaf(edge) && (store.low(edge) == kNothing || store.high(edge) == kNothing)) {
    store.meter().spend();
    const bool holds = store.low(edge) == kNothing;
    visit({store.level(edge), holds});
    edge = holds ? store.high(edge) : store.low(edge);
  }
  return edge;
}

class Propagation {
 public:
  Propagation(Store& store, Part part, absl::Span<const JunctionIndex* const> junctions)
      : store_(store), part_(part), junctions_(junctions), box_(store) {}

  // A diagram of the part.
  Edge run(Type cube, Type member) {
    const Type leaf = past_forced_decisions(store_, cube, [](Literal) {});
    if (store_.is_leaf(leaf))
      past_forced_decisions(store_, store_.parts(leaf)[part_], [&](Literal literal) { start_from(literal); });
    wait_for(member);
    while (!waiting_.empty()) {
      const Type next = waiting_.back();
      waiting_.pop_back();
      if (!narrow_by(next)) return kNothing;
      is_waiting_.erase(next);
    }
    std::ranges::sort(shrunk_);
    shrunk_.erase(std::ranges::unique(shrunk_).begin(), shrunk_.end());
    Slots slots;
    for (const LabelId label : shrunk_) slots.push_back({label, Link::to(box_.at(label))});
    return store_.record(std::move(slots));
  }

 private:
  // A negated atom is escaped by one of its fields, so what the members force on those matters from the start.
  void start_from(Literal literal) {
    if (store_.is_variable(literal.level)) return;
    const RecordAtom atom = store_.atom(literal.level);
    if (literal.holds) {
      box_.narrow(atom);
    } else {
      for (const Slot& slot : atom.slots) wait_for_members_listing(slot.label);
    }
  }

  void wait_for_members_listing(LabelId label) {
    store_.meter().spend();
    for (const JunctionIndex* junction : junctions_) {
      const absl::Span<const Type> members = junction->members_listing(label);
      if (members.size() > kMostMembersOfALabel) continue;
      for (const Type member : members) wait_for(member);
    }
  }

  void wait_for(Type member) {
    store_.meter().spend();
    if (store_.is_leaf(member) && is_waiting_.insert(member).second) waiting_.push_back(member);
  }

  // Returns false when the member misses the box.
  bool narrow_by(Type member) {
    const std::optional<Cells> bounds = Survey(store_, box_).run(store_.parts(member)[part_]);
    if (!bounds) return false;
    for (const auto [label, type] : *bounds) {
      if (type == box_.at(label)) continue;
      box_.replace(label, type);
      shrunk_.push_back(label);
      wait_for_members_listing(label);
    }
    return true;
  }

  Store& store_;
  Part part_;
  absl::Span<const JunctionIndex* const> junctions_;
  Box box_;
  std::vector<Type> waiting_;
  absl::flat_hash_set<Type> is_waiting_;
  std::vector<LabelId> shrunk_;
};

}  // namespace

Type forced_by(Store& store, Type cube, Part part, Type member, absl::Span<const JunctionIndex* const> junctions) {
  if (!store.is_leaf(member) || part == Part::Functions || part == Part::Arities) return kEverything;
  return ~store.of_part(part, ~Propagation(store, part, junctions).run(cube, member));
}

}  // namespace roworacle::optimized
