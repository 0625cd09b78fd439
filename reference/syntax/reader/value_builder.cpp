#include "reference/syntax/reader/value_builder.h"

#include <absl/container/flat_hash_map.h>

#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/stack.h"

namespace roworacle::reader {
namespace {

class ExpressionBuilder {
 public:
  ExpressionBuilder(const Scope& scope, TermBuilder& annotations, const SourcePtr& source)
      : scope_(scope), annotations_(annotations), source_(source) {}

  ExpressionPtr build(const Tree& tree) {
    require_stack();
    if (tree.shape == Shape::With) return extended(build(tree[0]), tree, tree.children_after_first());
    if (tree.shape == Shape::Record) return extended(make(EmptyRecord{}, tree), tree, tree.children());
    return make(form_of(tree), tree);
  }

 private:
  ExpressionPtr make(Expression::Form&& form, const Tree& tree) const {
    return make_expression(std::move(form), span_of(source_, tree.text));
  }

  Expression::Form form_of(const Tree& tree) {
    switch (tree.shape) {
      case Shape::Integer: return Constant{bounded_integer_of(tree)};
      case Shape::Float: return Constant{float_of(tree)};
      case Shape::String: return Constant{String{text_of(tree)}};
      case Shape::Atom: return Constant{Atom{text_of(tree)}};
      case Shape::Function: return function(tree);
      case Shape::Application: return Application{build(tree[0]), build(tree[1])};
      case Shape::Selection: return Selection{build(tree[0]), text_of(tree[1])};
      case Shape::Deletion: return Deletion{build(tree[0]), text_of(tree[1])};
      default: return named(tree);
    }
  }

  ExpressionPtr extended(ExpressionPtr record, const Tree& tree, Tree::Siblings fields) {
    require_distinct_labels(tree);
    for (const Tree& field : fields) record = make(Extension{record, text_of(field[0]), build(field[1])}, tree);
    return record;
  }

  Abstraction function(const Tree& tree) {
    const Term annotation = annotations_.type(tree[0], "the annotation of a function");
    if (arrows_of(annotation).empty())
      fail(tree[0].text,
           "the annotation of a function must be an arrow, or an intersection of arrows, each with one parameter");
    const std::string_view parameter = tree[1].text;
    ++parameters_[parameter];
    ExpressionPtr body = build(tree[2]);
    if (--parameters_[parameter] == 0) parameters_.erase(parameter);
    return {annotation, std::string(parameter), std::move(body)};
  }

  Expression::Form named(const Tree& name) const {
    if (parameters_.contains(name.text)) return Parameter{std::string(name.text)};
    if (const DeclarationPtr* declaration = scope_.find_value(name.text)) {
      if (!*declaration) fail(name.text, "{} cannot be used, because its declaration has an error", cite(name.text));
      return Global{*declaration};
    }
    if (is_boolean(name)) return Constant{boolean_of(name)};
    if (spells(name.text, "other")) fail(name.text, "`other` is an element, but no expression");
    std::vector<std::string_view> known = scope_.value_names();
    for (const auto& parameter : parameters_) known.push_back(parameter.first);
    known.insert(known.end(), {"true", "false", "expect"});
    fail(name.text, "unknown name {}{}", cite(name.text), suggestion(name.text, known));
  }

  const Scope& scope_;
  TermBuilder& annotations_;
  const SourcePtr& source_;
  // How many of the enclosing functions have each parameter.
  absl::flat_hash_map<std::string_view, std::size_t> parameters_;
};

}  // namespace

Span span_of(const SourcePtr& source, std::string_view text) {
  const auto begin = static_cast<std::size_t>(text.data() - source->text.data());
  return {source, begin, begin + text.size()};
}

ExpressionPtr build_expression(const Tree& tree, const Scope& scope, TermBuilder& annotations,
                               const SourcePtr& source) {
  return ExpressionBuilder(scope, annotations, source).build(tree);
}

void require_value(const Tree& tree) {
  require_stack();
  if (tree.shape == Shape::Function)
    fail(tree.text, "a function cannot be expected, because functions are not compared");
  if (tree.shape == Shape::Record) {
    for (const Tree& field : tree.children()) require_value(field[1]);
  } else if (tree.first != nullptr || (tree.shape == Shape::Name && !is_boolean(tree))) {
    fail(tree.text, "expected `stuck`, or a value made of constants and records{}",
         suggestion(tree.text, {"stuck", "true", "false"}));
  }
}

}  // namespace roworacle::reader
