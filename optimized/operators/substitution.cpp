#include "optimized/operators/substitution.h"

#include <algorithm>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {

Substituter::Substituter(Workspace& workspace, const Assignments& assignments)
    : workspace_(workspace), store_(workspace.store) {
  for (const auto& [variable, value] : assignments) values_.emplace(variable, Value{value});
}

Type Substituter::apply(Type type) {
  const Type result = image(type);
  while (!unfulfilled_.empty()) {
    const auto [field, promise] = unfulfilled_.back();
    unfulfilled_.pop_back();
    store_.fulfil(promise, image(field));
  }
  return result;
}

Assignments Substituter::solve(Workspace& workspace, Assignments equations) {
  Substituter solver(workspace, equations);
  for (const Assignment& equation : equations) solver.values_.at(equation.variable).unsolved = true;
  for (const Assignment& equation : equations) solver.solve_for(equation.variable);
  for (Assignment& equation : equations) equation.value = solver.apply(equation.value);
  return equations;
}

// What an equation depends on is solved first, so only a true cycle needs a promise.
void Substituter::solve_for(Level variable) {
  const auto entry = values_.find(variable);
  if (entry == values_.end() || std::exchange(entry->second.visited, true) || !entry->second.unsolved) return;
  require_stack();
  for (const Level other : workspace_.occurrences.in(entry->second.type).variables) solve_for(other);
  value_of(entry->second);
}

Type Substituter::value_of(Value& value) {
  if (value.unsolved) {
    value.type = image(value.type);
    value.unsolved = false;
  }
  return value.type;
}

bool Substituter::mentions(Type type, bool unsolved_only) {
  const Levels& variables = workspace_.occurrences.in(type).variables;
  store_.meter().spend(1 + variables.size() / 4);
  return std::ranges::any_of(variables, [&](Level variable) {
    const auto entry = values_.find(variable);
    return entry != values_.end() && (!unsolved_only || entry->second.unsolved);
  });
}

Type Substituter::image(Type type) {
  if (!mentions(type, false)) return type;
  if (const auto known = images_.find(type); known != images_.end()) return known->second;
  require_stack();
  const auto map_leaf = [&](Type leaf) {
    Parts parts = store_.parts(leaf);
    for (const Part part : kParts) parts[part] = image_of_part(parts[part], part == Part::Functions);
    return store_.leaf(parts);
  };
  const Type result = store_.rebuild(type, map_leaf, [&](Level variable, Edge high, Edge low) {
    const auto entry = values_.find(variable);
    if (entry == values_.end()) return store_.choose(variable, high, low);
    return store_.blend(value_of(entry->second), high, low);
  });
  images_.emplace(type, result);
  return result;
}

Edge Substituter::image_of_part(Edge part, bool functions) {
  return store_.rebuild(part, [&](Level level, Edge high, Edge low) {
    if (!store_.is_variable(level)) return store_.blend(image_of_atom(level, functions), high, low);
    const auto entry = values_.find(level);
    if (entry == values_.end()) return store_.choose(level, high, low);
    return store_.blend(store_.parts(value_of(entry->second)).records, high, low);
  });
}

Edge Substituter::image_of_atom(Level level, bool function) {
  if (const auto known = atoms_.find(level); known != atoms_.end()) return known->second;
  const RecordAtom atom = store_.atom(level);
  Slots slots;
  for (const Slot& slot : atom.slots) slots.push_back({slot.label, image(slot.link)});
  const Rest rest = image(atom.rest);
  const bool same = absl::MakeConstSpan(slots) == atom.slots && rest == atom.rest;
  Edge result = same ? store_.literal(level) : store_.record(slots, rest);
  // An arrow that forbids no pair holds every function.
  if (function && result == kNothing) result = kEverything;
  atoms_.emplace(level, result);
  return result;
}

Rest Substituter::image(Rest rest) {
  if (rest == Rest::Open || rest == Rest::Closed) return rest;
  RestLinks links = store_.links(rest);
  for (Link& link : links) link = image(link);
  return store_.rest_of(links);
}

Link Substituter::image(Link link) {
  const Type field = store_.resolve(link);
  if (!mentions(field, false)) return link;
  if (const auto known = promises_.find(field); known != promises_.end()) return known->second;
  if (!link.is_promise() && !mentions(field, true)) return Link::to(image(field));
  const Link promise = store_.promise();
  promises_.emplace(field, promise);
  unfulfilled_.emplace_back(field, promise);
  return promise;
}

}  // namespace roworacle::optimized
