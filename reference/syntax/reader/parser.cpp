#include "reference/syntax/reader/parser.h"

#include <new>

#include "reference/syntax/input_limits.h"
#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/stack.h"

namespace roworacle::reader {

Parser::Parser(std::string_view text, const Scope& scope)
    : scope_(scope),
      end_(text.data() + text.size()),
      token_(first_token(text)),
      previous_end_(text.data()),
      statement_begin_(text.data()) {}

void Parser::Nesting::deepen() {
  if (++parser_.depth_ > kDeepestNesting + 1) {
    fail_at_limit(parser_.token_.text, "nested too deeply: the limit is {} levels", kDeepestNesting);
  }
  require_stack();
}

void Parser::restart_at(const char* position) {
  previous_end_ = position;
  token_ = first_token({position, end_});
}

void Parser::advance() { restart_at(token_.text.data() + token_.text.size()); }

Token Parser::after(const Token& token) const { return first_token({token.text.data() + token.text.size(), end_}); }

bool Parser::at(std::string_view keyword) const { return at(Type::Name) && spells(token_.text, keyword); }

bool Parser::is_defined(std::string_view name) const {
  if (name.front() >= 'a' && name.front() <= 'z') return false;
  if (scope_.find_alias(name) != nullptr) return true;
  if (!defined_) {
    defined_.emplace();
    bool follows_binder = false;
    for (Token token = first_token({statement_begin_, end_}); token.type != Type::Semicolon && token.type != Type::End;
         token = after(token)) {
      const std::string_view word = token.text;
      if (follows_binder) defined_->insert(word);
      if (starts_with_mu_sign(word)) defined_->insert(word.substr(2));
      follows_binder = spells(word, "type") || spells(word, "where") || spells(word, "and") || spells(word, "mu") ||
                       (starts_with_mu_sign(word) && word.size() == 2);
    }
  }
  return defined_->contains(name);
}

void Parser::require(Type type, std::string_view description) {
  if (!accept(type)) fail_expected(description);
}

void Parser::require(std::string_view keyword) {
  if (!accept(keyword)) fail_expected(cite(keyword), {keyword});
}

void Parser::fail_expected(std::string_view description, const std::vector<std::string_view>& keywords) const {
  if (at(Type::Invalid)) fail(token_.text, "{}", explain_invalid(token_.text));
  if (at(Type::End)) fail({previous_end_, 0}, "expected {}, but the text ends here", description);
  fail(token_.text, "expected {}, but found {}{}", description, cite(token_.text),
       at(Type::Name) ? suggestion(token_.text, keywords) : "");
}

const Token& Parser::start_statement() {
  while (at(Type::Semicolon)) advance();
  statement_ended_ = false;
  statement_begin_ = here();
  defined_.reset();
  parameters_.clear();
  declared_aliases_.clear();
  declared_value_ = {};
  return token_;
}

void Parser::recover() {
  while (!statement_ended_ && !at_end_of_statement()) advance();
}

Parser::Open Parser::open(Shape shape, const char* begin) {
  return {new (arena_->allocate(sizeof(Tree), alignof(Tree))) Tree{.shape = shape, .text = {begin, 0}}};
}

Tree* Parser::close(const Open& node) const {
  node.tree->text = {node.tree->text.data(), previous_end_};
  return node.tree;
}

Tree* Parser::node(Shape shape, const char* begin, std::initializer_list<Tree*> children) {
  Open parent = open(shape, begin);
  for (Tree* child : children) parent.add(child);
  return close(parent);
}

Tree* Parser::leaf(Shape shape) {
  const Open node = open(shape, here());
  advance();
  return close(node);
}

Tree* Parser::label() {
  if (!at(Type::Name) && !at(Type::String)) fail_expected("a label");
  return leaf(at(Type::Name) ? Shape::Name : Shape::String);
}

Tree* Parser::variable() {
  if (!at(Type::Variable)) fail_expected("a variable such as `'a`, `^f` or `..r`");
  return leaf(Shape::Variable);
}

Tree* Parser::key_domain() {
  if (!at(Type::Name) || is_defined(token_.text)) fail_expected("a key domain: `atom`, `int`, `float` or `string`");
  return leaf(Shape::KeyDomain);
}

Tree* Parser::empty_list(const char* begin, std::string_view hint) {
  if (at(Type::Invalid) || at(Type::End)) fail_expected("`]`");
  if (!accept(Type::RightBracket)) fail(token_.text, "expected `]`: only the empty list has brackets; {}", hint);
  return node(Shape::EmptyList, begin, {});
}

Tree* Parser::constant() {
  if (at(Type::Integer)) return leaf(Shape::Integer);
  if (at(Type::Float)) return leaf(Shape::Float);
  if (at(Type::String)) return leaf(Shape::String);
  if (!at(Type::Colon)) return nullptr;
  const Open atom = open(Shape::Atom, here());
  advance();
  if (here() != previous_end_ || (!at(Type::Name) && !at(Type::String))) {
    fail_expected("the name of an atom right after `:`");
  }
  advance();
  return close(atom);
}

}  // namespace roworacle::reader
