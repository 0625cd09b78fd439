#include "optimized/tallying/saturation.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "optimized/emptiness/junctions/cubes.h"
#include "optimized/tallying/groups.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

constexpr std::uint32_t kMostAtomsTakenWhole = 3;

// A type that must be empty, and the ways to make it so that are left to try.
struct Choice {
  Type type;
  // The variable whose lower bound has the type beyond its upper one, or kLeaf for a constraint of the problem.
  Level variable;
  Alternatives alternatives;
};

struct Branch {
  ConstraintSet set;
  std::vector<Choice> choices;
};

class Saturation {
 public:
  Saturation(Normaliser& normaliser, Wanted wanted)
      : normaliser_(normaliser),
        unknowns_(normaliser.unknowns()),
        store_(unknowns_.workspace().store),
        emptiness_(unknowns_.workspace().emptiness),
        wanted_(wanted) {}

  Alternatives run(std::span<const Type> constraints) {
    Branch root;
    Levels changed;
    for (const Type constraint : constraints) {
      if (!require_empty(root, constraint, kLeaf, changed)) return never();
    }
    if (propagate(root, std::move(changed)) && probe(root)) search(std::move(root));
    return std::move(saturated_);
  }

 private:
  // Returns false if the branch has proved to have no solution.
  bool search(Branch branch) {
    require_stack();
    const std::size_t exhausted = exhausted_.size();
    bool may_be_solved = false;
    while (!has_enough_) {
      if (subsumed(emptiness_, branch.set, exhausted_) || subsumed(emptiness_, branch.set, saturated_)) {
        may_be_solved = true;
        break;
      }
      if (branch.choices.empty()) {
        keep(branch.set);
        may_be_solved = true;
        break;
      }
      const auto choice =
          std::ranges::min_element(branch.choices, [&](const Choice& a, const Choice& b) { return goes_first(a, b); });
      if (subsumed(emptiness_, branch.set, choice->alternatives)) {
        mark(choice->type);
        branch.choices.erase(choice);
        continue;
      }
      const bool was_fruitful = try_first(branch, choice);
      may_be_solved = may_be_solved || was_fruitful;
      choice->alternatives.erase(choice->alternatives.begin());
      if (choice->alternatives.empty() || (!was_fruitful && !has_enough_ && !probe(branch))) break;
    }
    exhausted_.resize(exhausted);
    return may_be_solved;
  }

  // The bounds of the first variable tighten those of later ones.
  bool goes_first(const Choice& left, const Choice& right) const {
    if (left.alternatives.size() != right.alternatives.size())
      return left.alternatives.size() < right.alternatives.size();
    if (left.variable == kLeaf || right.variable == kLeaf) return right.variable != kLeaf;
    return unknowns_.precedes(left.variable, right.variable);
  }

  bool try_first(const Branch& branch, std::vector<Choice>::const_iterator choice) {
    Branch next{branch.set, {}};
    Levels changed;
    if (!tighten(unknowns_, next.set, choice->alternatives.front(), changed)) return false;
    ConstraintSet tried = next.set;
    for (const Choice& other : branch.choices) {
      store_.meter().spend(other.alternatives.size());
      if (&other != &*choice) next.choices.push_back(other);
    }
    const std::size_t marks = marks_.size();
    mark(choice->type);
    const bool may_be_solved = propagate(next, std::move(changed)) && search(std::move(next));
    unmark(marks);
    exhausted_.push_back(std::move(tried));
    return may_be_solved;
  }

  void keep(const ConstraintSet& set) {
    has_enough_ = wanted_ == Wanted::One && set.tangled == kNothing;
    if (has_enough_) saturated_.clear();
    add_alternative(emptiness_, saturated_, set);
  }

  // Follows up the bounds that have changed, as far as that leaves no choice. Returns false on a conflict.
  bool propagate(Branch& branch, Levels changed) {
    while (!changed.empty()) {
      store_.meter().spend(1 + changed.size() / 4 + branch.choices.size() / 8);
      const Level variable = std::ranges::min(changed, [&](Level a, Level b) { return unknowns_.precedes(a, b); });
      changed.erase(std::ranges::remove(changed, variable).begin(), changed.end());
      // The new excess holds the old one.
      std::erase_if(branch.choices, [&](const Choice& choice) { return choice.variable == variable; });
      const Bound& bound = *std::ranges::lower_bound(branch.set.bounds, variable, {}, &Bound::variable);
      if (!require_empty(branch, store_.minus(bound.lower, bound.upper), variable, changed)) return false;
    }
    return true;
  }

  // Each clause of a union is a choice of its own, since their alternatives would multiply. Returns false on a
  // conflict.
  bool require_empty(Branch& branch, Type type, Level variable, Levels& changed) {
    const auto conflicts = [&](Type clause) {
      if (normalised_.contains(clause)) return false;
      Alternatives alternatives = normaliser_.empty_if(clause);
      if (alternatives.size() > 1) {
        branch.choices.push_back({clause, variable, std::move(alternatives)});
        return false;
      }
      mark(clause);
      return alternatives.empty() || !tighten(unknowns_, branch.set, alternatives.front(), changed);
    };
    if (emptiness_.empty(type)) return true;
    if (!store_.is_leaf(type) || store_.size_of(type) <= kMostAtomsTakenWhole) return !conflicts(type);
    return !any_cube(store_, type, [&](const PartialCube& cube) { return conflicts(cube.plain); });
  }

  // Drops each alternative that propagation refutes, and takes each that is then the only one. Returns false on a
  // conflict. A lone choice is left to the search, which would do the same work again.
  bool probe(Branch& branch) {
    for (std::size_t place = 0, idle = 0; branch.choices.size() > 1 && idle < branch.choices.size();) {
      place %= branch.choices.size();
      Choice& choice = branch.choices[place];
      std::erase_if(choice.alternatives,
                    [&](const ConstraintSet& more) { return is_refuted(branch.set, choice.type, more); });
      if (choice.alternatives.empty()) return false;
      if (choice.alternatives.size() > 1) {
        ++place;
        ++idle;
        continue;
      }
      Levels changed;
      mark(choice.type);
      if (!tighten(unknowns_, branch.set, choice.alternatives.front(), changed)) return false;
      branch.choices.erase(branch.choices.begin() + static_cast<std::ptrdiff_t>(place));
      if (!propagate(branch, std::move(changed))) return false;
      idle = 0;
    }
    return true;
  }

  bool is_refuted(const ConstraintSet& set, Type emptied, const ConstraintSet& more) {
    Branch trial{set, {}};
    Levels changed;
    const std::size_t marks = marks_.size();
    mark(emptied);
    const bool holds = tighten(unknowns_, trial.set, more, changed) && propagate(trial, std::move(changed));
    unmark(marks);
    return !holds;
  }

  void mark(Type type) {
    if (normalised_.insert(type).second) marks_.push_back(type);
  }
  void unmark(std::size_t marks) {
    for (; marks_.size() > marks; marks_.pop_back()) normalised_.erase(marks_.back());
  }

  Normaliser& normaliser_;
  Unknowns& unknowns_;
  Store& store_;
  Emptiness& emptiness_;
  Wanted wanted_;
  bool has_enough_ = false;
  // The types that the bounds of the current branch make empty, and the same in the order in which they came.
  absl::flat_hash_set<Type> normalised_;
  std::vector<Type> marks_;
  // Each solution of one of these is a solution of a saturated set.
  Alternatives exhausted_;
  Alternatives saturated_;
};

}  // namespace

Alternatives saturate(Normaliser& normaliser, std::span<const Type> constraints, Wanted wanted) {
  std::vector<Alternatives> parts;
  for (const std::vector<Type>& group : independent_groups(normaliser.unknowns(), constraints)) {
    if (parts.emplace_back(Saturation(normaliser, wanted).run(group)).empty()) return never();
  }
  Alternatives sets = always();
  for (Alternatives& part : parts) sets = both(normaliser.unknowns(), std::move(sets), std::move(part));
  return sets;
}

}  // namespace roworacle::optimized
