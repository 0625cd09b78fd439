#include "oracle/protocol/tree_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "oracle/protocol/query_spelling.h"
#include "oracle/protocol/spelling.h"
#include "reference/substitution.h"
#include "reference/syntax/formation.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/traversal.h"

namespace roworacle::protocol {
namespace {

Term read_term_or_text(const Json& term, const Kind& kind, const Query& context) {
  const std::string text = term.is_string() ? term.get<std::string>() : spell_term(term, kind);
  try {
    return read_term(text, context);
  } catch (const InputError& error) {
    throw ProtocolError(error.what());
  }
}

void require_kind(Term term, const Kind& wanted, std::string_view role) {
  if (fits(term, wanted)) return;
  Terms terms;
  throw ProtocolError(
      fmt::format("{} must have the kind of {}, but is {}", role, print(terms.top(wanted)), excerpt(print(term))));
}

// A query in which each row variable of `terms` lacks every label that it lacks in any of them.
Query context_of(const std::vector<Term>& terms, const Query& query) {
  VariableKinds kinds;
  for (const Term term : terms) {
    for (const auto& [variable, kind] : variables_of(std::array{term})) {
      Labels& lacked = kinds[variable].lacked;
      lacked.insert(lacked.end(), kind.lacked.begin(), kind.lacked.end());
    }
  }
  Tally context;
  for (auto& [variable, kind] : kinds) {
    if (variable.sort != Sort::Row) continue;
    std::ranges::sort(kind.lacked);
    kind.lacked.erase(std::unique(kind.lacked.begin(), kind.lacked.end()), kind.lacked.end());
    const Term row = query.terms->row(kind.lacked, {}, Tail::of(variable.name));
    context.constraints.push_back({row, Comparison::Subtype, row});
  }
  return {context, query.terms};
}

// The kinds of the row variables that a solution introduces are inferred from all its terms, so it is read twice.
Substitution read_solution(const Json& solution, const Query& query) {
  if (!solution.is_object()) throw ProtocolError("a solution must be an object that maps variables to terms");
  std::vector<Term> terms = terms_of(query);
  const VariableKinds kinds = variables_of(terms);
  const auto read_binding = [&](const std::string& name, const Json& term, const Query& context) {
    const Variable variable = parse_variable(name);
    const auto known = kinds.find(variable);
    // The language has no term `..r`, but as the value of a row variable it can mean only what the node does.
    const bool names_a_row =
        variable.sort == Sort::Row && term.is_string() && term.get<std::string>().starts_with("..");
    const Json node{{"kind", "variable"}, {"name", names_a_row ? term : Json()}};
    return Binding{variable,
                   read_term_or_text(names_a_row ? node : term,
                                     known != kinds.end() ? known->second : Kind{variable.sort, {}}, context)};
  };
  for (const auto& entry : solution.items()) terms.push_back(read_binding(entry.key(), entry.value(), query).term);
  const Query context = context_of(terms, query);

  Substitution bindings;
  for (const auto& entry : solution.items()) {
    const Binding binding = read_binding(entry.key(), entry.value(), context);
    const auto kind = kinds.find(binding.variable);
    // What a solution says of other variables changes no constraint.
    if (kind == kinds.end()) continue;
    require_kind(binding.term, kind->second, "the term for " + entry.key());
    // To bind a variable to itself is to leave it alone, so a fixed one may be.
    if (binding.term != reference::term_of(*query.terms, binding.variable, kind->second)) bindings.push_back(binding);
  }
  return bindings;
}

}  // namespace

Query read_query_tree(const Json& tree) {
  try {
    return read_query(spell_query(tree), Writing::Verbatim).query;
  } catch (const InputError& error) {
    throw ProtocolError(error.what());
  }
}

Answer read_answer(const Json& answer, const Query& query) {
  const auto refusal = [&](std::string_view wanted) {
    return ProtocolError(fmt::format("this query's answer is {}, not {}", wanted, answer.type_name()));
  };
  if (const auto* operation = query.as<Operation>()) {
    if (answer.is_null()) return Failure::Undefined;
    if (!answer.is_string() && !answer.is_object()) throw refusal("a term or null");
    const Kind kind = match(
        *operation, [](const Is<Subst, Simplify, BoundOf> auto& it) { return kind_of(it.term); },
        [](const auto&) { return Kind{}; });
    const Term term = read_term_or_text(answer, kind, query);
    require_kind(term, kind, "the result");
    return term;
  }
  if (query.as<Tally>() != nullptr) {
    if (!answer.is_array()) throw refusal("an array of solutions");
    Solutions solutions;
    for (const Json& solution : answer) solutions.push_back(read_solution(solution, query));
    return solutions;
  }
  if (!answer.is_boolean()) throw refusal("true or false");
  return answer.get<bool>();
}

}  // namespace roworacle::protocol
