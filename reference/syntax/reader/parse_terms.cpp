// The grammar of terms, from the loosest level to the tightest.
#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/reader/parser.h"
#include "reference/syntax/unicode.h"

namespace roworacle::reader {

const Tree& Parser::only_term(std::pmr::memory_resource& arena) {
  arena_ = &arena;
  const Tree& tree = *term();
  if (!at(Type::End)) fail_expected("the end of the term");
  return tree;
}

Tree* Parser::term() {
  const char* begin = here();
  Tree* body = arrow();
  for (Nesting nesting(*this); accept("where"); nesting.deepen()) {
    Open where = open(Shape::Where, begin);
    where.add(body);
    do {
      Tree* name = capital_name();
      require(Type::Equals, "`=`");
      where.add(node(Shape::Definition, name->text.data(), {name, arrow()}));
    } while (accept("and"));
    body = close(where);
  }
  return body;
}

Tree* Parser::arrow() {
  Nesting nesting(*this);
  nesting.deepen();
  const char* begin = here();
  Tree* domain = sum();
  return accept(Type::Arrow) ? node(Shape::Arrow, begin, {domain, arrow()}) : domain;
}

Tree* Parser::sum() {
  const char* begin = here();
  Tree* first = meet();
  if (!at(Type::Or)) return first;
  Open chain = open(Shape::Union, begin);
  chain.add(first);
  while (accept(Type::Or)) chain.add(meet());
  return close(chain);
}

Tree* Parser::meet() {
  const char* begin = here();
  Tree* first = unary();
  if (!at(Type::And) && !at(Type::Without)) return first;
  Open chain = open(Shape::Meet, begin);
  chain.add(first);
  for (;;) {
    const char* sign = here();
    if (accept(Type::And)) {
      chain.add(unary());
    } else if (accept(Type::Without)) {
      chain.add(node(Shape::Removed, sign, {unary()}));
    } else {
      return close(chain);
    }
  }
}

Tree* Parser::unary() {
  Nesting nesting(*this);
  const char* begin = here();
  std::size_t complements = 0;
  for (; accept(Type::Not); ++complements) nesting.deepen();
  Tree* tree = primary();
  for (; complements > 0; --complements) tree = node(Shape::Complement, begin, {tree});
  for (; accept(Type::Question); nesting.deepen()) tree = node(Shape::Optional, begin, {tree});
  return tree;
}

Tree* Parser::primary() {
  if (at(Type::Name)) return named();
  if (at(Type::LeftBrace)) return row(Shape::Record, here());
  if (at(Type::Variable)) return leaf(Shape::Variable);
  if (at(Type::Integer) || at(Type::Star)) return interval();
  if (Tree* literal = constant()) return literal;
  require(Type::LeftParenthesis, "a type");
  Tree* inner = term();
  require(Type::RightParenthesis, "`)`");
  return inner;
}

Tree* Parser::interval() {
  const auto bound = [&] {
    if (!at(Type::Integer) && !at(Type::Star)) fail_expected("an integer or `*`");
    return leaf(at(Type::Star) ? Shape::Unbounded : Shape::Integer);
  };
  Tree* low = bound();
  if (low->shape == Shape::Integer && !at(Type::Dots)) return low;
  require(Type::Dots, "`..`");
  return node(Shape::Interval, low->text.data(), {low, bound()});
}

Tree* Parser::named() {
  const char* begin = here();
  const std::string_view word = token_.text;
  // The Greek letter and the micro sign. Neither is a capital, so no alias starts with one.
  const bool mu_sign = word.starts_with("\u03BC") || word.starts_with("\u00B5");
  if (mu_sign || word == "mu" || (spells(word, "mu") && after(after(token_)).type == Type::Dot)) {
    // Each spelling has two bytes.
    restart_at(begin + 2);
    Tree* name = capital_name();
    require(Type::Dot, "`.`");
    return node(Shape::Mu, begin, {name, arrow()});
  }
  if (word == "row" || (spells(word, "row") && after(token_).type == Type::LeftBrace)) {
    advance();
    return row(Shape::Row, begin);
  }
  if (word == "expect" || word == "where" || word == "and" || word == "fixed") fail_expected("a type");
  Open name{leaf(Shape::Name)};
  if (accept(Type::LeftParenthesis)) items(Type::RightParenthesis, "`,` or `)`", [&] { name.add(term()); });
  return name.tree;
}

Tree* Parser::row(Shape shape, const char* begin) {
  Open row = open(shape, begin);
  require(Type::LeftBrace, "`{`");
  items(Type::RightBrace, "`,` or `}`", [&] {
    const char* entry = here();
    if (row.last != nullptr && row.last->first == nullptr) fail_expected("`}` after the tail, which comes last");
    if (at(Type::Dots)) {
      row.add(leaf(Shape::OpenTail));
    } else if (at(Type::Variable) && token_.text.starts_with("..")) {
      row.add(leaf(Shape::Variable));
    } else if (at(Type::Minus)) {
      if (shape == Shape::Record)
        fail(token_.text, "only a row lacks labels; write `row{{...}}`, or a field that is `absent`");
      advance();
      row.add(node(Shape::Lacked, entry, {label()}));
    } else {
      Tree* name = label();
      if (at(Type::Question)) fail(token_.text, "the `?` of an optional field follows its type, as in `{{a: int?}}`");
      require(Type::Colon, "`:`");
      row.add(node(Shape::Field, entry, {name, term()}));
    }
  });
  return close(row);
}

Tree* Parser::capital_name() {
  if (!at(Type::Name) || !is_capital(first_character(token_.text).code))
    fail_expected("a name that starts with a capital");
  return leaf(Shape::Name);
}

}  // namespace roworacle::reader
