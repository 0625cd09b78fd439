// The reader's stages are in reader/: encoding, lexer, parser, then the builders, which resolve names and check kinds.
#include "reference/syntax/reader.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory_resource>
#include <new>

#include "reference/syntax/budget.h"
#include "reference/syntax/reader/encoding.h"
#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/reader/parser.h"
#include "reference/syntax/reader/scope.h"
#include "reference/syntax/reader/statement_builder.h"

namespace roworacle {
namespace {

// Holds the tree of a short statement without an allocation.
class TreeArena {
 public:
  std::pmr::memory_resource& get() { return resource_; }

 private:
  std::array<std::byte, 8192> buffer_;
  std::pmr::monotonic_buffer_resource resource_{buffer_.data(), buffer_.size()};
};

// The mistake that is being handled. Running out of stack or memory is blamed on `start`.
Diagnostic current_mistake(const reader::SourcePtr& source, std::string_view start) {
  try {
    throw;
  } catch (reader::Mistake& mistake) {
    return {reader::span_of(source, mistake.where), std::move(mistake.message)};
  } catch (const OutOfBudget&) {
    return {reader::span_of(source, start), "this is nested too deeply for the stack that is available"};
  } catch (const std::bad_alloc&) {
    return {reader::span_of(source, start), "this is too large for the memory that is available"};
  }
}

}  // namespace

class Reader::State {
 public:
  State(std::string name, std::string text)
      : source_(make_source(std::move(name), std::move(text))), parser_(source_->text, scope_) {}

  std::optional<Statement> next() {
    for (;;) {
      const reader::Token start = parser_.start_statement();
      if (start.type == reader::Token::Type::End) return std::nullopt;
      try {
        if (!parser_.at_aliases()) return statement();
        scope_.declare_aliases(*parser_.statement(trees_of_aliases_).tree);
      } catch (...) {
        Diagnostic diagnostic = current_mistake(source_, start.text);
        parser_.recover();
        scope_.declare_faulty_aliases(parser_.declared_aliases());
        if (!parser_.declared_value().empty()) scope_.declare_value(parser_.declared_value(), nullptr);
        return diagnostic;
      }
    }
  }

 private:
  Statement statement() {
    TreeArena arena;
    const reader::ParsedStatement parsed = parser_.statement(arena.get());
    if (!parser_.declared_value().empty()) {
      DeclarationPtr declaration = reader::build_declaration(*parsed.tree, scope_, source_);
      scope_.declare_value(parser_.declared_value(), declaration);
      return declaration;
    }
    QueryStatement query = reader::build_query(parsed, scope_, source_);
    query.line = line_at(query.span.begin);
    return query;
  }

  // Offsets come in increasing order.
  std::size_t line_at(std::size_t offset) {
    for (; next_newline_ < offset; ++line_) next_newline_ = source_->text.find('\n', next_newline_ + 1);
    return line_;
  }

  reader::SourcePtr source_;
  std::pmr::monotonic_buffer_resource trees_of_aliases_;
  reader::Scope scope_;
  reader::Parser parser_;
  std::size_t line_ = 1;
  std::size_t next_newline_ = source_->text.find('\n');
};

Reader::Reader(std::string name, std::string bytes, Writing writing)
    : state_(std::make_unique<State>(
          std::move(name), writing == Writing::ByHand ? reader::decode(std::move(bytes)) : std::move(bytes))) {}

Reader::~Reader() = default;

std::optional<Statement> Reader::next() { return state_->next(); }

QueryStatement read_query(std::string_view text, Writing writing) {
  Reader reader("<query>", std::string(text), writing);
  std::optional<QueryStatement> only;
  while (std::optional<Statement> statement = reader.next()) {
    if (const auto* diagnostic = std::get_if<Diagnostic>(&*statement)) throw InputError(*diagnostic);
    auto* query = std::get_if<QueryStatement>(&*statement);
    if (query == nullptr) continue;
    if (only) throw InputError({query->span, "expected a single query, but this is a second one"});
    only = std::move(*query);
  }
  if (!only) throw InputError({{}, "expected a query, but the text has none"});
  return std::move(*only);
}

Term read_term(std::string_view text, const Query& context) {
  const reader::SourcePtr source = make_source("<term>", std::string(text));
  try {
    const reader::Scope scope;
    TreeArena arena;
    return reader::build_answer(reader::Parser(source->text, scope).only_term(arena.get()), scope, context);
  } catch (const reader::Mistake& mistake) {
    if (mistake.past_limit) throw OutOfBudget("the answer is past a limit of the reader: " + mistake.message);
    throw InputError({reader::span_of(source, mistake.where), mistake.message});
  } catch (const std::bad_alloc&) {
    throw OutOfBudget("the answer is too large for the memory that is available");
  }
}

std::optional<Variable> read_variable(std::string_view text) {
  const reader::Token token = reader::first_token(text);
  if (token.type != reader::Token::Type::Variable || token.text != text) return std::nullopt;
  return reader::variable_of({.shape = reader::Shape::Variable, .text = text});
}

}  // namespace roworacle
