// The variables that tallying may bind, and their order (sec:tallying).
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <tuple>

#include "optimized/operators/substitution.h"
#include "optimized/types/fresh_names.h"
#include "optimized/workspace.h"

namespace roworacle::optimized {

class Unknowns {
 public:
  // Every variable that is not fixed is flexible, the fresh ones too.
  Unknowns(Workspace& workspace, const Levels& fixed, FreshNames& names)
      : workspace_(workspace), fixed_(fixed.begin(), fixed.end()), names_(names) {}

  Workspace& workspace() const { return workspace_; }

  bool flexible(Level variable) const { return !fixed_.contains(variable); }
  // No substitution changes the type.
  bool rigid(Type type) const {
    return std::ranges::none_of(workspace_.occurrences.in(type).variables, [&](Level v) { return flexible(v); });
  }

  // A bound mentions only later variables outside its constructors, which makes the solutions contractive.
  // A variable therefore precedes those that its kind can express: a field-type can be a type, a type can have a row,
  // and a row can end in a variable that lacks more labels.
  bool precedes(Level left, Level right) const { return rank(left) < rank(right); }

  Level fresh(const VariableInfo& model) { return names_.like(model); }
  // A fresh variable that only stands between others (see decomposition.h).
  Level fresh_interpolant(const VariableInfo& model) { return *interpolants_.insert(fresh(model)).first; }
  bool is_interpolant(Level variable) const { return interpolants_.contains(variable); }

  // The fresh variable for what is left open of `variable` between its bounds. It is the same in every solution.
  Level remainder_of(Level variable) {
    const auto [entry, is_new] = remainders_.try_emplace(variable, kLeaf);
    if (is_new) {
      entry->second = fresh(workspace_.store.info(variable));
      origins_.push_back({entry->second, workspace_.store.of_variable(variable)});
    }
    return entry->second;
  }
  // Each remainder, with the variable that it is the remainder of.
  const Assignments& origins() const { return origins_; }

 private:
  std::tuple<int, std::size_t, std::string_view> rank(Level variable) const {
    const VariableInfo& info = workspace_.store.info(variable);
    return {info.sort == Sort::Field ? 0 : 1 + static_cast<int>(info.sort), info.lacked.size(), info.name};
  }

  Workspace& workspace_;
  absl::flat_hash_set<Level> fixed_;
  FreshNames& names_;
  absl::flat_hash_set<Level> interpolants_;
  absl::flat_hash_map<Level, Level> remainders_;
  Assignments origins_;
};

}  // namespace roworacle::optimized
