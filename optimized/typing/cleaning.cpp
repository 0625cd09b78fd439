#include "optimized/typing/cleaning.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

// A variable's sort and name, and whether it is covariant there.
using Occurrence = std::tuple<Sort, std::string_view, bool>;

absl::flat_hash_set<Occurrence> occurrences_in(Term root) {
  absl::flat_hash_set<Occurrence> found;
  absl::flat_hash_set<std::pair<Term, bool>> seen;
  for (std::vector<std::pair<Term, bool>> pending{{root, true}}; !pending.empty();) {
    const auto [term, covariant] = pending.back();
    pending.pop_back();
    if (!seen.emplace(term, covariant).second) continue;
    if (const auto* variable = term->as<Variable>()) found.emplace(variable->sort, variable->name, covariant);
    const Row* row = row_of(term);
    if (row != nullptr && row->tail.form == Tail::Form::Variable)
      found.emplace(Sort::Row, row->tail.variable, covariant);
    const Operands below = operands(term);
    const Roles places = roles(term);
    for (std::size_t i = 0; i < below.size(); ++i) pending.emplace_back(below[i], covariant != places[i].contravariant);
  }
  return found;
}

}  // namespace

bool is_covariant(Term term, absl::FunctionRef<bool(const Variable&)> among) {
  return std::ranges::all_of(occurrences_in(term), [&](const Occurrence& occurrence) {
    const auto& [sort, name, covariant] = occurrence;
    return covariant || !among({sort, std::string(name)});
  });
}

Assignments cleaning_of(Workspace& workspace, Type type, Term written, absl::FunctionRef<bool(Level)> polymorphic) {
  const absl::flat_hash_set<Occurrence> occurrences = occurrences_in(written);
  Assignments cleaning;
  for (const Level variable : workspace.occurrences.in(type).variables) {
    if (!polymorphic(variable)) continue;
    const VariableInfo& info = workspace.store.info(variable);
    if (!occurrences.contains({info.sort, info.name, false})) {
      cleaning.push_back({variable, kNothing});
    } else if (!occurrences.contains({info.sort, info.name, true})) {
      cleaning.push_back({variable, workspace.store.top(info.sort)});
    }
  }
  return cleaning;
}

}  // namespace roworacle::optimized
