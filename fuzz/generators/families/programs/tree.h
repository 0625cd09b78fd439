// Walking and rebuilding a program: an expression, with the declarations that it needs.
#pragma once

#include <absl/functional/function_ref.h>

#include <memory>
#include <span>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// The expressions directly inside one, in written order. A declared name has none.
std::vector<ExpressionPtr> subexpressions(const Expression& expression);
ExpressionPtr with_subexpressions(const Expression& expression, std::span<const ExpressionPtr> replacements);

// The root and all inside it, each before its parts. Declarations are not entered.
std::vector<ExpressionPtr> nodes_of(const ExpressionPtr& root);
// Each declaration that the root needs, once, and after those that it needs itself.
std::vector<DeclarationPtr> declarations_of(const ExpressionPtr& root);
// The nodes of the root, and then those of each definition.
std::vector<ExpressionPtr> all_nodes_of(const ExpressionPtr& root);

// Every parameter belongs to a function inside the expression.
bool is_closed(const Expression& expression);

// Null for a query that is no program.
ExpressionPtr expression_of(const Query& query);
Query with_expression(Query query, ExpressionPtr expression);

// Rebuilds a program from its leaves up. `step` sees each node as it was and on its rebuilt parts, and returns what
// takes its place. Each declaration is made anew, once, and passes through `declare`. All terms of the result must
// belong to `store`.
ExpressionPtr rewrite_program(
    const ExpressionPtr& root, const std::shared_ptr<Terms>& store,
    absl::FunctionRef<ExpressionPtr(const ExpressionPtr& original, ExpressionPtr rebuilt)> step,
    absl::FunctionRef<void(Declaration&)> declare);

// The program with `replacement` at every occurrence of the node `target`, which is no part of it.
Query replace_node(const Query& query, const ExpressionPtr& target, const ExpressionPtr& replacement);

// As terms_of and with_terms, but with the terms of a program's declarations too. The replacements must belong to the
// query's store.
std::vector<Term> all_terms_of(const Query& query);
Query with_all_terms(const Query& query, const std::vector<Term>& replacements);

}  // namespace roworacle::fuzz
