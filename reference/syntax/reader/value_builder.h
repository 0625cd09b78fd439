// The tree of an expression to its syntax. Throws Mistake.
#pragma once

#include <memory>

#include "reference/syntax/expression.h"
#include "reference/syntax/reader/scope.h"
#include "reference/syntax/reader/term_builder.h"
#include "reference/syntax/reader/tree.h"

namespace roworacle::reader {

using SourcePtr = std::shared_ptr<const Source>;

// `text` is a part of the source's text.
Span span_of(const SourcePtr& source, std::string_view text);

ExpressionPtr build_expression(const Tree& tree, const Scope& scope, TermBuilder& annotations, const SourcePtr& source);

// What `eval` may be expected to give is made of constants and record literals.
void require_value(const Tree& tree);

}  // namespace roworacle::reader
