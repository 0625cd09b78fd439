#include "fuzz/generators/families/programs/tree.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::fuzz {
namespace {

// `form` may be const, or not.
template <typename AnyForm, typename Visit>
void visit_parts(AnyForm& form, const Visit& visit) {
  std::visit(
      [&](auto& one) {
        if constexpr (requires { one.function; }) visit(one.function);
        if constexpr (requires { one.argument; }) visit(one.argument);
        if constexpr (requires { one.body; }) visit(one.body);
        if constexpr (requires { one.record; }) visit(one.record);
        if constexpr (requires { one.value->form; }) visit(one.value);
      },
      form);
}

void collect_declarations(const ExpressionPtr& root, std::vector<DeclarationPtr>& found) {
  require_stack();
  for (const ExpressionPtr& node : nodes_of(root)) {
    const auto* global = node->as<Global>();
    if (global == nullptr || std::ranges::find(found, global->declaration) != found.end()) continue;
    if (global->declaration->definition) collect_declarations(global->declaration->definition, found);
    found.push_back(global->declaration);
  }
}

bool is_closed_under(const Expression& expression, std::vector<std::string_view>& bound) {
  require_stack();
  if (const auto* parameter = expression.as<Parameter>()) return std::ranges::count(bound, parameter->name) > 0;
  const auto* function = expression.as<Abstraction>();
  if (function != nullptr) bound.emplace_back(function->parameter);
  const bool closed = std::ranges::all_of(subexpressions(expression),
                                          [&](const ExpressionPtr& part) { return is_closed_under(*part, bound); });
  if (function != nullptr) bound.pop_back();
  return closed;
}

struct ProgramRewriter {
  ExpressionPtr visit(const ExpressionPtr& found) {
    require_stack();
    // A replacement is rebuilt with the rest, so that a declaration that both need stays one.
    const ExpressionPtr& original = found == target ? replacement : found;
    Expression::Form form = original->form;
    visit_parts(form, [&](ExpressionPtr& part) { part = visit(part); });
    if (auto* global = std::get_if<Global>(&form)) global->declaration = redeclared(*global->declaration);
    return step(original, make_expression(std::move(form)));
  }

  DeclarationPtr redeclared(const Declaration& old) {
    if (const auto known = done.find(&old); known != done.end()) return known->second;
    Declaration made{old.name, old.assumed, old.definition ? visit(old.definition) : nullptr, store};
    declare(made);
    return done[&old] = std::make_shared<const Declaration>(std::move(made));
  }

  const std::shared_ptr<Terms>& store;
  absl::FunctionRef<ExpressionPtr(const ExpressionPtr&, ExpressionPtr)> step;
  absl::FunctionRef<void(Declaration&)> declare;
  ExpressionPtr target;
  ExpressionPtr replacement;
  absl::flat_hash_map<const Declaration*, DeclarationPtr> done;
};

Query with_each_term(Query query, absl::FunctionRef<Term(Term)> replace) {
  const auto annotate = [&](const ExpressionPtr&, const ExpressionPtr& rebuilt) {
    const auto* function = rebuilt->as<Abstraction>();
    if (function == nullptr) return rebuilt;
    return make_expression(Abstraction{replace(function->annotation), function->parameter, function->body});
  };
  ExpressionPtr expression = rewrite_program(expression_of(query), query.terms, annotate, [&](Declaration& declared) {
    if (declared.assumed != nullptr) declared.assumed = replace(declared.assumed);
  });
  if (auto* typed = std::get_if<Typed>(&query.form)) typed->type = replace(typed->type);
  return with_expression(std::move(query), std::move(expression));
}

}  // namespace

std::vector<ExpressionPtr> subexpressions(const Expression& expression) {
  std::vector<ExpressionPtr> parts;
  visit_parts(expression.form, [&](const ExpressionPtr& part) { parts.push_back(part); });
  return parts;
}

ExpressionPtr with_subexpressions(const Expression& expression, std::span<const ExpressionPtr> replacements) {
  Expression::Form form = expression.form;
  std::size_t next = 0;
  visit_parts(form, [&](ExpressionPtr& part) { part = replacements[next++]; });
  return make_expression(std::move(form));
}

std::vector<ExpressionPtr> nodes_of(const ExpressionPtr& root) {
  std::vector<ExpressionPtr> nodes;
  for (std::vector pending{root}; !pending.empty();) {
    nodes.push_back(std::move(pending.back()));
    pending.pop_back();
    const std::vector<ExpressionPtr> parts = subexpressions(*nodes.back());
    pending.insert(pending.end(), parts.rbegin(), parts.rend());
  }
  return nodes;
}

std::vector<DeclarationPtr> declarations_of(const ExpressionPtr& root) {
  std::vector<DeclarationPtr> found;
  collect_declarations(root, found);
  return found;
}

std::vector<ExpressionPtr> all_nodes_of(const ExpressionPtr& root) {
  std::vector<ExpressionPtr> nodes = nodes_of(root);
  for (const DeclarationPtr& declaration : declarations_of(root)) {
    if (!declaration->definition) continue;
    const std::vector<ExpressionPtr> more = nodes_of(declaration->definition);
    nodes.insert(nodes.end(), more.begin(), more.end());
  }
  return nodes;
}

bool is_closed(const Expression& expression) {
  std::vector<std::string_view> bound;
  return is_closed_under(expression, bound);
}

ExpressionPtr expression_of(const Query& query) {
  return match(query.form, [](const auto& form) -> ExpressionPtr {
    if constexpr (requires { form.expression; }) return form.expression;
    return nullptr;
  });
}

Query with_expression(Query query, ExpressionPtr expression) {
  match(query.form, [&](auto& form) {
    if constexpr (requires { form.expression; }) form.expression = std::move(expression);
  });
  return query;
}

ExpressionPtr rewrite_program(
    const ExpressionPtr& root, const std::shared_ptr<Terms>& store,
    absl::FunctionRef<ExpressionPtr(const ExpressionPtr& original, ExpressionPtr rebuilt)> step,
    absl::FunctionRef<void(Declaration&)> declare) {
  return ProgramRewriter{store, step, declare, nullptr, nullptr, {}}.visit(root);
}

Query replace_node(const Query& query, const ExpressionPtr& target, const ExpressionPtr& replacement) {
  const auto keep = [](const ExpressionPtr&, ExpressionPtr rebuilt) { return rebuilt; };
  const auto leave = [](Declaration&) {};
  return with_expression(
      query, ProgramRewriter{query.terms, keep, leave, target, replacement, {}}.visit(expression_of(query)));
}

std::vector<Term> all_terms_of(const Query& query) {
  if (expression_of(query) == nullptr) return terms_of(query);
  std::vector<Term> terms;
  with_each_term(query, [&](Term term) { return terms.emplace_back(term); });
  return terms;
}

Query with_all_terms(const Query& query, const std::vector<Term>& replacements) {
  if (expression_of(query) == nullptr) return with_terms(query, replacements);
  std::size_t next = 0;
  return with_each_term(query, [&](Term) { return replacements.at(next++); });
}

}  // namespace roworacle::fuzz
