#include "fuzz/shrinker/programs.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "fuzz/generators/families/programs/tree.h"
#include "reference/syntax/stack.h"

namespace roworacle::fuzz {
namespace {

using AcceptExpression = absl::FunctionRef<bool(const ExpressionPtr&)>;

// A parameter of the value may be captured. The result is then another program, which is as good a candidate.
ExpressionPtr with_argument(const ExpressionPtr& body, const std::string& parameter, const ExpressionPtr& value) {
  require_stack();
  if (const auto* use = body->as<Parameter>()) return use->name == parameter ? value : body;
  const auto* function = body->as<Abstraction>();
  if (function != nullptr && function->parameter == parameter) return body;
  std::vector<ExpressionPtr> parts = subexpressions(*body);
  for (ExpressionPtr& part : parts) part = with_argument(part, parameter, value);
  return with_subexpressions(*body, parts);
}

ExpressionPtr definition_or_self(const ExpressionPtr& expression) {
  const auto* global = expression->as<Global>();
  return global != nullptr && global->declaration->definition ? global->declaration->definition : expression;
}

// One step of evaluation keeps the behaviour, and takes with it an annotation that held other types in place.
bool offer_reducts(const Expression& node, AcceptExpression accept) {
  const auto* call = node.as<Application>();
  if (call == nullptr) return false;
  const ExpressionPtr callee = definition_or_self(call->function);
  const auto* function = callee->as<Abstraction>();
  return function != nullptr && accept(with_argument(function->body, function->parameter, call->argument));
}

bool offer_replacements(const ExpressionPtr& node, const std::vector<ExpressionPtr>& names, AcceptExpression accept) {
  if (accept(make_expression(Constant{std::int64_t{0}})) || accept(make_expression(EmptyRecord{}))) return true;
  const std::vector<ExpressionPtr> parts = subexpressions(*node);
  const auto offer_own_parts = [&](const ExpressionPtr& part) {
    return std::ranges::any_of(subexpressions(*part), accept);
  };
  if (std::ranges::any_of(parts, accept) || std::ranges::any_of(parts, offer_own_parts)) return true;
  if (offer_reducts(*node, accept)) return true;
  if (node->as<Global>() != nullptr && accept(definition_or_self(node))) return true;
  return !parts.empty() && std::ranges::any_of(names, accept);
}

}  // namespace

bool offer_programs(const Query& query, absl::FunctionRef<bool(const Query&)> accept) {
  const ExpressionPtr root = expression_of(query);
  const std::vector<ExpressionPtr> nodes = all_nodes_of(root);
  std::vector<ExpressionPtr> parameters;
  for (const ExpressionPtr& node : nodes) {
    // A part on its own is unlikely to have the type that was asked of the whole.
    const Query part = query.as<Eval>() != nullptr ? with_expression(query, node) : Query{TypeOf{node}, query.terms};
    if (is_closed(*node) && accept(part)) return true;
    const auto* function = node->as<Abstraction>();
    const auto is_its = [&](const ExpressionPtr& use) { return use->as<Parameter>()->name == function->parameter; };
    if (function != nullptr && std::ranges::none_of(parameters, is_its)) {
      parameters.push_back(make_expression(Parameter{function->parameter}));
    }
  }
  return std::ranges::any_of(nodes, [&](const ExpressionPtr& node) {
    return offer_replacements(node, parameters, [&](const ExpressionPtr& replacement) {
      return accept(replace_node(query, node, replacement));
    });
  });
}

}  // namespace roworacle::fuzz
