// A diagram of records or functions as a union of clauses: the disjunctive normal form of sec:subtyping.
//
// The paths of a diagram would do, but they are poor clauses. In `a | b | c` the path to c also says "not a, not b",
// and `a & b | c & d | ...` has exponentially many. So a literal is left out where its branch implies the other one,
// and a subdiagram is not walked again under a longer clause than it has been walked under.
#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/container/inlined_vector.h>

#include <concepts>

#include "optimized/types/diagrams.h"

namespace roworacle::optimized {

struct Literal {
  Level level;
  bool holds;

  bool operator==(const Literal&) const = default;
};

// `assume` extends the current clause, and returns false to skip all clauses that start so. `retract` undoes the last
// `assume`, whatever it returned. `accept` sees a whole clause, and returns true to stop the walk.
template <typename Visitor>
concept ClauseVisitor = requires(Visitor visitor, Literal literal) {
  { visitor.assume(literal) } -> std::same_as<bool>;
  visitor.retract(literal);
  { visitor.accept() } -> std::same_as<bool>;
};

template <ClauseVisitor Visitor>
class ClauseWalk {
 public:
  ClauseWalk(Diagrams& diagrams, Visitor& visitor) : diagrams_(diagrams), visitor_(visitor) {}

  // Whether a clause was accepted. The visitor is then left as it was on that clause.
  bool run(Edge root) {
    if (enter(root)) return true;
    while (!branches_.empty()) {
      diagrams_.meter().spend();
      const Branch branch = branches_.back();
      branches_.pop_back();
      shorten_to(branch.clause_length);
      if (branch.edge == kNothing || (!walked_.empty() && walked_.contains(branch.edge))) continue;
      if (branch.literal.level == kLeaf) {
        walked_.insert(branch.edge);
        walked_order_.push_back(branch);
      } else {
        clause_.push_back(branch.literal);
        if (!visitor_.assume(branch.literal)) continue;
      }
      if (enter(branch.edge)) return true;
    }
    shorten_to(0);
    return false;
  }

 private:
  // An edge that waits, and the literal that leads to it. One at the level kLeaf is left out of the clause.
  struct Branch {
    Edge edge;
    Literal literal;
    std::size_t clause_length;
  };

  bool enter(Edge edge) {
    if (diagrams_.is_leaf(edge)) return edge == kEverything && visitor_.accept();
    const Level level = diagrams_.level(edge);
    Branch first{diagrams_.low(edge), {level, false}, clause_.size()};
    Branch second{diagrams_.high(edge), {level, true}, clause_.size()};
    if (diagrams_.implies(first.edge, second.edge)) {
      first.literal.level = kLeaf;
    } else if (diagrams_.implies(second.edge, first.edge)) {
      std::swap(first, second);
      first.literal.level = kLeaf;
    }
    branches_.push_back(second);
    if (first.edge != kNothing) branches_.push_back(first);
    return false;
  }

  void shorten_to(std::size_t length) {
    for (; clause_.size() > length; clause_.pop_back()) visitor_.retract(clause_.back());
    for (; !walked_order_.empty() && walked_order_.back().clause_length > length; walked_order_.pop_back()) {
      walked_.erase(walked_order_.back().edge);
    }
  }

  Diagrams& diagrams_;
  Visitor& visitor_;
  absl::InlinedVector<Literal, 16> clause_;
  absl::InlinedVector<Branch, 8> branches_;
  // Invariant: each of these edges has been walked under a prefix of the current clause.
  absl::flat_hash_set<Edge> walked_;
  absl::InlinedVector<Branch, 4> walked_order_;
};

using Levels = absl::InlinedVector<Level, 8>;

// The decisions that hold and those that do not, each from the greatest level down.
struct Clause {
  Levels positive;
  Levels negative;
};

// Whether `accept` returns true on some clause. `viable` sees the start of a clause whenever it gains a positive
// literal, and returns false to skip all that start so.
inline bool any_clause(Diagrams& diagrams, Edge root, absl::FunctionRef<bool(const Clause&)> viable,
                       absl::FunctionRef<bool(const Clause&)> accept) {
  struct Collector {
    absl::FunctionRef<bool(const Clause&)> on_start;
    absl::FunctionRef<bool(const Clause&)> on_clause;
    Clause clause;

    Levels& side(Literal literal) { return literal.holds ? clause.positive : clause.negative; }
    bool assume(Literal literal) {
      side(literal).push_back(literal.level);
      return !literal.holds || on_start(clause);
    }
    void retract(Literal literal) { side(literal).pop_back(); }
    bool accept() const { return on_clause(clause); }
  } collector{viable, accept, {}};
  return ClauseWalk(diagrams, collector).run(root);
}

inline bool any_clause(Diagrams& diagrams, Edge root, absl::FunctionRef<bool(const Clause&)> accept) {
  return any_clause(diagrams, root, [](const Clause&) { return true; }, accept);
}

inline void for_each_clause(Diagrams& diagrams, Edge root, absl::FunctionRef<void(const Clause&)> visit) {
  any_clause(diagrams, root, [&](const Clause& clause) {
    visit(clause);
    return false;
  });
}

}  // namespace roworacle::optimized
