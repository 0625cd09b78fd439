// Queries and answers as text. Whatever recurses on a query runs on a large stack, because the caller's may be small.
#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>
#include <utility>

#include "fuzz/library/access.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/tree_reader.h"
#include "oracle/protocol/tree_writer.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"
#include "roworacle/oracle.h"

namespace roworacle::api {

Query::Query(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Query Query::parse(std::string_view text) {
  QueryStatement statement;
  try {
    run_on_large_stack([&] { statement = read_query(text); });
  } catch (const roworacle::InputError& error) {
    throw InputError(error.what());
  }
  if (statement.expectation) {
    throw InputError(render({statement.span, "a query has no `expect` here; give the answer to Oracle::check"}));
  }
  return Access::wrap(std::move(statement.query));
}

Query Query::from_tree(std::string_view json) {
  roworacle::Query syntax;
  try {
    run_on_large_stack([&] { syntax = protocol::read_query_tree(protocol::parse_object(json)); });
  } catch (const protocol::ProtocolError& error) {
    throw InputError(error.what());
  }
  return Access::wrap(std::move(syntax));
}

std::string Query::text() const {
  std::string statements;
  run_on_large_stack([&] { statements = print_statements(data_->syntax); });
  statements.resize(statements.rfind(';'));
  return statements;
}

std::string Query::tree() const {
  std::optional<std::string> tree;
  run_on_large_stack([&] { tree = protocol::write_tree(data_->syntax); });
  if (!tree) throw std::runtime_error("a program has no tree");
  return std::move(*tree);
}

std::ostream& operator<<(std::ostream& out, const Query& query) { return out << query.text(); }

Answer Answer::boolean(bool holds) { return from_json(holds ? "true" : "false"); }
Answer Answer::term(std::string_view text) { return from_json(protocol::quote(text)); }
Answer Answer::undefined() { return from_json("null"); }
Answer Answer::unknown() { return {}; }

Answer Answer::from_json(std::string json) {
  Answer answer;
  answer.json_ = std::move(json);
  return answer;
}

}  // namespace roworacle::api
