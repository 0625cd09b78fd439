// Text to kinded syntax, one statement at a time.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>

#include "reference/syntax/query.h"
#include "reference/syntax/source.h"

namespace roworacle {

struct QueryStatement {
  Query query;
  std::optional<Expectation> expectation;
  // The query as written, without its expectation, and the line on which it starts.
  Span span;
  std::size_t line = 0;
};

// A `type` declaration yields nothing. A statement with an error yields its diagnostic, and reading goes on after it.
using Statement = std::variant<QueryStatement, DeclarationPtr, Diagnostic>;

enum class Writing : bool {
  // As an editor saves a file: in any form of Unicode, and with names whose accents may or may not be composed.
  ByHand,
  // As a program sends it: UTF-8 in which each character counts, in names too.
  Verbatim,
};

class Reader {
 public:
  // `name` is what diagnostics call the text.
  Reader(std::string name, std::string bytes, Writing writing = Writing::ByHand);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader();

  // Nothing at the end of the text. Statements share the terms of aliases, to which this adds, so no other thread may
  // use an earlier statement meanwhile.
  std::optional<Statement> next();

 private:
  class State;
  std::unique_ptr<State> state_;
};

// Its message is the rendered diagnostic.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const Diagnostic& diagnostic) : std::runtime_error(render(diagnostic)) {}
};

// The single query of a text, which may have declarations before it. Throws InputError.
QueryStatement read_query(std::string_view text, Writing writing = Writing::ByHand);

// One verbatim term of any kind, as an answer to `context`: it goes into that query's store, and a row variable of the
// query keeps its kind. Throws InputError, or OutOfBudget for a term that is past the limits and so may be right.
Term read_term(std::string_view text, const Query& context);

// The variable that the whole of a verbatim text is, with its sigil.
std::optional<Variable> read_variable(std::string_view text);

}  // namespace roworacle
