// Tokens to the surface tree, by recursive descent. Chains of connectives are loops. Throws Mistake.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <initializer_list>
#include <memory_resource>
#include <optional>
#include <string_view>
#include <vector>

#include "reference/syntax/reader/lexer.h"
#include "reference/syntax/reader/scope.h"
#include "reference/syntax/reader/tree.h"

namespace roworacle::reader {

struct ParsedStatement {
  const Tree* tree;
  const Tree* expectation = nullptr;
};

class Parser {
 public:
  // The scope tells a name from a keyword in another letter case.
  Parser(std::string_view text, const Scope& scope);

  // Passes empty statements, and returns the first token of the next one.
  const Token& start_statement();
  bool at_aliases() const;
  // With its `;`.
  ParsedStatement statement(std::pmr::memory_resource& arena);
  // The whole text as one term.
  const Tree& only_term(std::pmr::memory_resource& arena);
  // After a mistake, passes what is left of its statement.
  void recover();

  // The names that the present statement declares, as far as it was read.
  const std::vector<std::string_view>& declared_aliases() const { return declared_aliases_; }
  std::string_view declared_value() const { return declared_value_; }

 private:
  using Type = Token::Type;

  // A node that is still being read.
  struct Open {
    Tree* tree;
    Tree* last = nullptr;

    void add(Tree* child) {
      (last == nullptr ? tree->first : last->next) = child;
      last = child;
      ++tree->size;
    }
  };

  // Counts levels of nesting for as long as it lives.
  class Nesting {
   public:
    explicit Nesting(Parser& parser) : parser_(parser), outer_(parser.depth_) {}
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { parser_.depth_ = outer_; }
    void deepen();

   private:
    Parser& parser_;
    std::size_t outer_;
  };

  // parser.cpp: tokens and nodes.
  void advance();
  void restart_at(const char* position);
  Token after(const Token& token) const;
  const char* here() const { return token_.text.data(); }
  bool at(Type type) const { return token_.type == type; }
  bool at(std::string_view keyword) const;
  // Whether a name is an alias, or the present statement defines it anywhere.
  bool is_defined(std::string_view name) const;
  bool at_end_of_statement() const { return at(Type::Semicolon) || at(Type::End); }
  template <typename TypeOrKeyword>
  bool accept(TypeOrKeyword wanted) {
    if (!at(wanted)) return false;
    advance();
    return true;
  }
  void require(Type type, std::string_view description);
  void require(std::string_view keyword);
  [[noreturn]] void fail_expected(std::string_view description,
                                  const std::vector<std::string_view>& keywords = {}) const;
  Open open(Shape shape, const char* begin);
  Tree* close(const Open& node) const;
  Tree* node(Shape shape, const char* begin, std::initializer_list<Tree*> children);
  Tree* leaf(Shape shape);
  // Items up to a closing token, with commas between them and perhaps one after them.
  template <typename Item>
  void items(Type closing, std::string_view description, Item item) {
    while (!at(closing)) {
      item();
      if (!accept(Type::Comma)) break;
    }
    require(closing, description);
  }
  Tree* label();
  Tree* variable();
  Tree* key_domain();
  // After its `[`.
  Tree* empty_list(const char* begin, std::string_view hint);
  // A number, a string or an atom; or null.
  Tree* constant();

  // parse_terms.cpp
  Tree* term();
  Tree* arrow();
  Tree* sum();
  Tree* meet();
  Tree* unary();
  Tree* primary();
  Tree* interval();
  Tree* named();
  Tree* nary_arrow();
  Tree* tuple_or_group();
  Tree* tail();
  Tree* row(Shape shape, const char* begin);
  Tree* row_entry(Shape shape);
  Tree* capital_name();

  // parse_values.cpp
  Tree* element();
  Tree* untagged_element();
  Tree* graph(const char* begin);
  Tree* keyed_entry();
  Tree* entry(Tree* (Parser::*content)());
  Tree* expression();
  Tree* function();
  Tree* postfix();
  Tree* simple_expression();
  Tree* record_expression();
  Tree* value_name();
  bool at_value_keyword(std::string_view keyword) const;
  bool at_argument() const;

  // parse_statements.cpp
  bool at_command(std::string_view keyword) const;
  Tree* aliases();
  Tree* declaration(Shape shape);
  Tree* query();
  Tree* relation_or_misspelt_command();
  Tree* relation();
  Tree* operation(Shape shape, const char* begin);
  Tree* tally(Shape shape, const char* begin);
  Tree* expectation(Shape query);
  void end_statement(bool may_expect);

  const Scope& scope_;
  const char* end_;
  Token token_;
  const char* previous_end_;
  const char* statement_begin_;
  // The names that the present statement defines. Few statements need them, so they are found on demand.
  mutable std::optional<absl::flat_hash_set<std::string_view>> defined_;
  std::pmr::memory_resource* arena_ = nullptr;
  std::size_t depth_ = 0;
  // Whether a mistake leaves nothing of its statement to pass.
  bool statement_ended_ = true;
  // How many of the enclosing functions have each parameter.
  absl::flat_hash_map<std::string_view, std::size_t> parameters_;
  std::vector<std::string_view> declared_aliases_;
  std::string_view declared_value_;
};

}  // namespace roworacle::reader
