// The record calculus (sec:syntax).
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "reference/syntax/source.h"
#include "reference/syntax/term.h"

namespace roworacle {

struct Expression;
using ExpressionPtr = std::shared_ptr<const Expression>;

// `val name : assumed` or `let name = definition`: exactly one of the two is set.
struct Declaration {
  std::string name;
  Term assumed = nullptr;
  ExpressionPtr definition;
  // Owns the assumed type, or the annotations of the definition.
  std::shared_ptr<Terms> terms;
};
using DeclarationPtr = std::shared_ptr<const Declaration>;

struct Constant {
  std::variant<std::int64_t, double, String, Atom> value;
};

// The parameter of the nearest enclosing function that has this name.
struct Parameter {
  std::string name;
};

// A declared name. Holding its declaration makes every expression stand alone.
struct Global {
  DeclarationPtr declaration;
};

struct Application {
  ExpressionPtr function;
  ExpressionPtr argument;
};

// `fun[annotation] parameter => body`. The annotation is an arrow, or an intersection of arrows (see arrows_of).
struct Abstraction {
  Term annotation;
  std::string parameter;
  ExpressionPtr body;
};

struct EmptyRecord {};

// `{record with label = value}`. A literal `{a = e, ...}` is a chain of these around the empty record.
struct Extension {
  ExpressionPtr record;
  Label label;
  ExpressionPtr value;
};

struct Selection {
  ExpressionPtr record;
  Label label;
};

struct Deletion {
  ExpressionPtr record;
  Label label;
};

struct Expression {
  using Form =
      std::variant<Constant, Parameter, Global, Application, Abstraction, EmptyRecord, Extension, Selection, Deletion>;

  Form form;
  Span span;

  template <typename Case>
  const Case* as() const {
    return std::get_if<Case>(&form);
  }
};

ExpressionPtr make_expression(Expression::Form form, Span span = {});

// The arrows that an annotation intersects, through nested intersections and recursion. Empty for any other term.
std::vector<Arrow> arrows_of(Term annotation);

}  // namespace roworacle
