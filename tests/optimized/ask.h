// Puts the text of a query to the optimized engine alone.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <string_view>

#include "optimized/engine.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::optimized {

inline Search search(Engine& engine, std::string_view relation, std::uint64_t steps = Budget::kUnlimited) {
  const Query query = read_query(relation).query;
  Budget budget(steps);
  return engine.find_counterexample({query.as<Relation>()->left, query.as<Relation>()->right}, budget);
}

inline std::string result_of(std::string_view operation, std::uint64_t steps = Budget::kUnlimited) {
  const Query query = read_query(operation).query;
  Budget budget(steps);
  const std::optional<Term> result = Engine().operate(*query.as<Operation>(), *query.terms, budget);
  return result ? print(*result) : "undefined";
}

inline std::string joined(int count, std::string_view separator, const std::function<std::string(int)>& member) {
  std::string text;
  for (int i = 0; i < count; ++i) text += (i == 0 ? "" : std::string(separator)) + member(i);
  return text;
}

}  // namespace roworacle::optimized
