// The grammars of elements and of expressions.
#include <algorithm>
#include <array>

#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/reader/parser.h"

namespace roworacle::reader {
namespace {

constexpr std::array<std::string_view, 3> kEndsOfExpressions{"as", "expect", "with"};
constexpr std::array<std::string_view, 7> kReservedWords{"as", "expect", "with", "fun", "true", "false", "other"};

}  // namespace

Tree* Parser::element() {
  Nesting nesting(*this);
  nesting.deepen();
  const char* begin = here();
  Tree* untagged = untagged_element();
  if (!accept(Type::At)) return untagged;
  Open tagged = open(Shape::Tagged, begin);
  tagged.add(untagged);
  require(Type::LeftBracket, "`[`");
  items(Type::RightBracket, "`,` or `]`", [&] { tagged.add(variable()); });
  return close(tagged);
}

Tree* Parser::untagged_element() {
  const char* begin = here();
  if (Tree* literal = constant()) return literal;
  if (accept(Type::LeftBrace)) {
    Open record = open(Shape::Record, begin);
    items(Type::RightBrace, "`,` or `}`",
          [&] { record.add(at(Type::LeftBracket) ? keyed_entry() : entry(&Parser::element)); });
    return close(record);
  }
  if (accept(Type::LeftBracket)) return empty_list(begin, "a longer one is written `cons(1, cons(2, []))`");
  if (accept(Type::LeftParenthesis)) {
    Open tuple = open(Shape::Tuple, begin);
    items(Type::RightParenthesis, "`,` or `)`", [&] {
      tuple.add(element());
      if (tuple.tree->size == 1 && at(Type::RightParenthesis))
        fail_expected("`,`, as a tuple of one is written `(1,)`");
    });
    return close(tuple);
  }
  if (accept("cons")) {
    require(Type::LeftParenthesis, "`(`");
    Tree* head = element();
    require(Type::Comma, "`,` and the tail of the cell");
    Tree* rest = element();
    accept(Type::Comma);
    require(Type::RightParenthesis, "`)`");
    return node(Shape::Cell, begin, {head, rest});
  }
  if (accept("fun")) return graph(begin);
  if (!at(Type::Name) || at("of")) fail_expected("an element");
  return leaf(Shape::Name);
}

Tree* Parser::graph(const char* begin) {
  Open graph = open(Shape::Graph, begin);
  // A slash stands nowhere else, so it has no type of token.
  if (token_.text == "/") {
    advance();
    if (!at(Type::Integer)) fail_expected("an arity, as in `fun/2{}`");
    graph.add(leaf(Shape::Integer));
  }
  require(Type::LeftBrace, "`{`");
  items(Type::RightBrace, "`,` or `}`", [&] {
    Tree* argument = element();
    require(Type::MapsTo, "`=>`");
    graph.add(node(Shape::Pair, argument->text.data(), {argument, element()}));
  });
  return close(graph);
}

Tree* Parser::keyed_entry() {
  const char* begin = here();
  advance();
  Tree* key = element();
  require(Type::RightBracket, "`]`");
  require(Type::Equals, "`=`");
  return node(Shape::Keyed, begin, {key, element()});
}

Tree* Parser::entry(Tree* (Parser::*content)()) {
  Tree* name = label();
  require(Type::Equals, "`=`");
  return node(Shape::Field, name->text.data(), {name, (this->*content)()});
}

bool Parser::at_value_keyword(std::string_view keyword) const {
  return at(keyword) && !parameters_.contains(token_.text) && scope_.find_value(token_.text) == nullptr;
}

bool Parser::at_argument() const {
  if (at(Type::Name))
    return std::ranges::none_of(kEndsOfExpressions, [&](auto word) { return at_value_keyword(word); });
  return at(Type::Integer) || at(Type::Float) || at(Type::String) || at(Type::Colon) || at(Type::LeftBrace) ||
         at(Type::LeftParenthesis);
}

Tree* Parser::value_name() {
  if (!at(Type::Name)) fail_expected("a name");
  if (std::ranges::count(kReservedWords, token_.text) > 0)
    fail(token_.text, "{} is a keyword, and cannot be a name", cite(token_.text));
  return leaf(Shape::Name);
}

Tree* Parser::expression() {
  Nesting nesting(*this);
  nesting.deepen();
  const char* begin = here();
  Tree* tree = postfix();
  while (at_argument()) {
    tree = node(Shape::Application, begin, {tree, postfix()});
    nesting.deepen();
  }
  return tree;
}

Tree* Parser::postfix() {
  const char* begin = here();
  Tree* tree = simple_expression();
  for (Nesting nesting(*this); at(Type::Dot) || at(Type::Without); nesting.deepen()) {
    const Shape shape = at(Type::Dot) ? Shape::Selection : Shape::Deletion;
    advance();
    tree = node(shape, begin, {tree, label()});
  }
  return tree;
}

Tree* Parser::simple_expression() {
  if (!at_argument()) fail_expected("an expression");
  if (at_value_keyword("fun")) return function();
  if (at(Type::Name)) return leaf(Shape::Name);
  if (at(Type::LeftBrace)) return record_expression();
  if (!accept(Type::LeftParenthesis)) return constant();
  Tree* inner = expression();
  require(Type::RightParenthesis, "`)`");
  return inner;
}

Tree* Parser::function() {
  const char* begin = here();
  advance();
  require(Type::LeftBracket, "an annotation, as in `fun[int -> int] x => x`");
  Tree* annotation = term();
  require(Type::RightBracket, "`]`");
  Tree* parameter = value_name();
  require(Type::MapsTo, "`=>`");
  ++parameters_[parameter->text];
  Tree* body = expression();
  if (--parameters_[parameter->text] == 0) parameters_.erase(parameter->text);
  return node(Shape::Function, begin, {annotation, parameter, body});
}

Tree* Parser::record_expression() {
  Open record = open(Shape::Record, here());
  advance();
  const Token second = after(token_);
  // A colon that touches the label is a slip for `=`, not an atom to which the label is applied.
  const bool typed_field = second.type == Type::Colon && second.text.data() == here() + token_.text.size();
  if (!at(Type::RightBrace) && second.type != Type::Equals && !(at(Type::Name) && typed_field)) {
    record.tree->shape = Shape::With;
    record.add(expression());
    require("with");
    if (at(Type::RightBrace)) fail_expected("a label");
  }
  items(Type::RightBrace, "`,` or `}`", [&] { record.add(entry(&Parser::expression)); });
  return close(record);
}

}  // namespace roworacle::reader
