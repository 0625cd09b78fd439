// The grammar of terms, from the loosest level to the tightest.
#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/reader/parser.h"
#include "reference/syntax/unicode.h"

namespace roworacle::reader {
namespace {

// A row variable stands for all that is not written beside it, so nothing else may speak of those keys.
void require_no_typed_keys(const Tree& row) {
  const Tree* variable = nullptr;
  const Tree* typed = nullptr;
  for (const Tree& entry : row.children()) {
    if (entry.shape == Shape::Variable) variable = &entry;
    if (typed == nullptr && (entry.shape == Shape::Keyed || entry.shape == Shape::Rest)) typed = &entry;
  }
  if (variable == nullptr || typed == nullptr) return;
  const bool is_rest = typed->shape == Shape::Rest;
  fail(typed->text, "{0} cannot stand beside a row variable; write an intersection, as in `{1}{{{2}}} & {1}{{{3}}}`",
       is_rest ? "a rest" : "a key domain", row.shape == Shape::Row ? "row" : "",
       is_rest ? "..: t" : fmt::format("[{}]: t, ..", name_of(key_domain_of((*typed)[0]))), variable->text);
}

bool is_tail(const Tree& entry) {
  return entry.shape == Shape::OpenTail || entry.shape == Shape::Rest || entry.shape == Shape::Variable;
}

}  // namespace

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
  const char* begin = here();
  return accept(Type::LeftBracket) ? empty_list(begin, "a list type is written `list(t)`") : tuple_or_group();
}

Tree* Parser::tuple_or_group() {
  const char* begin = here();
  require(Type::LeftParenthesis, "a type");
  Tree* first = at(Type::Dots) || at(Type::RightParenthesis) ? nullptr : term();
  if (first != nullptr && !accept(Type::Comma)) {
    require(Type::RightParenthesis, "`)`");
    return first;
  }
  Open tuple = open(Shape::Tuple, begin);
  if (first != nullptr) tuple.add(first);
  bool ended = false;
  items(Type::RightParenthesis, "`,` or `)`", [&] {
    if (ended) fail_expected("`)` after the tail, which comes last");
    ended = at(Type::Dots);
    tuple.add(ended ? tail() : term());
  });
  return close(tuple);
}

// `..` or `..: t`. No atom can follow the dots, so the colon is theirs even where it touches a name.
Tree* Parser::tail() {
  Tree* dots = leaf(Shape::OpenTail);
  return accept(Type::Colon) ? node(Shape::Rest, dots->text.data(), {term()}) : dots;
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
  if (starts_with_mu_sign(word) || word == "mu" || (spells(word, "mu") && after(after(token_)).type == Type::Dot)) {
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
  if (word == "fn" || (spells(word, "fn") && after(token_).type == Type::LeftParenthesis && !is_defined(word))) {
    return nary_arrow();
  }
  if (word == "expect" || word == "where" || word == "and" || word == "fixed") fail_expected("a type");
  Open name{leaf(Shape::Name)};
  if (accept(Type::LeftParenthesis)) items(Type::RightParenthesis, "`,` or `)`", [&] { name.add(term()); });
  return name.tree;
}

Tree* Parser::nary_arrow() {
  Open function = open(Shape::Arrow, here());
  advance();
  require(Type::LeftParenthesis, "`(`, as in `fn(s, t) -> u`");
  items(Type::RightParenthesis, "`,` or `)`", [&] { function.add(term()); });
  require(Type::Arrow, "`->` and the type of the result");
  function.add(arrow());
  return close(function);
}

Tree* Parser::row(Shape shape, const char* begin) {
  Open row = open(shape, begin);
  require(Type::LeftBrace, "`{`");
  items(Type::RightBrace, "`,` or `}`", [&] {
    if (row.last == nullptr || !is_tail(*row.last)) return row.add(row_entry(shape));
    // Where no order of the entries would be right, the message says that instead.
    const Token stray = token_;
    if (at(Type::LeftBracket) || token_.text.starts_with("..")) row.add(row_entry(shape));
    require_no_typed_keys(*row.tree);
    token_ = stray;
    fail_expected("`}` after the tail, which comes last");
  });
  if (row.last != nullptr && row.last->shape == Shape::Variable) require_no_typed_keys(*row.tree);
  return close(row);
}

Tree* Parser::row_entry(Shape shape) {
  const char* begin = here();
  if (at(Type::Dots)) return tail();
  if (at(Type::Variable) && token_.text.starts_with("..")) return leaf(Shape::Variable);
  if (at(Type::Minus)) {
    if (shape == Shape::Record)
      fail(token_.text, "only a row lacks labels; write `row{{...}}`, or a field that is `absent`");
    advance();
    return node(Shape::Lacked, begin, {label()});
  }
  const bool keyed = accept(Type::LeftBracket);
  Tree* key = keyed ? key_domain() : label();
  if (keyed) {
    require(Type::RightBracket, "`]`");
  } else if (at(Type::Question)) {
    fail(token_.text, "the `?` of an optional field follows its type, as in `{{a: int?}}`");
  }
  require(Type::Colon, "`:`");
  return node(keyed ? Shape::Keyed : Shape::Field, begin, {key, term()});
}

Tree* Parser::capital_name() {
  if (!at(Type::Name) || !is_capital(first_character(token_.text).code))
    fail_expected("a name that starts with a capital");
  return leaf(Shape::Name);
}

}  // namespace roworacle::reader
