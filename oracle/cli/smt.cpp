// `roworacle smt`: the problem that Z3 is given for one query.
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "oracle/cli/commands.h"
#include "oracle/cli/files.h"
#include "oracle/judge/conditions.h"
#include "oracle/smt/engine.h"
#include "reference/syntax/match.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/traversal.h"

namespace roworacle::cli {
namespace {

// `compatible` is no single problem, since it also needs an element to exist.
bool is_one_problem(const Query& query) {
  if (const auto* named = query.as<NamedRelation>()) return named->name != RelationName::Compatible;
  return query.as<Relation>() != nullptr || query.as<Emptiness>() != nullptr;
}

// The inclusions of a query make one problem: is there an element that refutes any of them?
Inclusion problem_for(const Query& query, Budget& budget) {
  Terms& terms = *query.terms;
  const judge::Conditions required = judge::meaning_of(query, budget).required;
  const auto [left, right] = required.front().inclusion;
  if (required.size() == 1) return {left, right};
  // The two directions of a static equivalence.
  if (!is_gradual(terms_of(query))) return {terms.union_of({left, right}), terms.intersection_of({left, right})};
  std::vector<Term> witnesses;
  for (const judge::Condition& condition : required) {
    witnesses.push_back(terms.difference(condition.inclusion.left, condition.inclusion.right));
  }
  return {terms.union_of(std::move(witnesses)), terms.none()};
}

// Nothing after an error, which has been reported.
std::optional<QueryStatement> read_only_query(Source source, Output& output) {
  Reader reader(std::move(source.name), std::move(source.text));
  std::optional<QueryStatement> only;
  std::string errors;
  while (const std::optional<Statement> statement = reader.next()) {
    match(
        *statement,
        [&](const QueryStatement& query) {
          if (only) {
            errors += render({query.span, "`smt` takes one query, and this is another"});
          } else if (!is_one_problem(query.query)) {
            errors +=
                render({query.span, "`smt` takes a relation (`<=`, `>=`, `==`, `disjoint`, `assignable`) or `empty`"});
          }
          only = query;
        },
        [](const DeclarationPtr&) {}, [&](const Diagnostic& diagnostic) { errors += render(diagnostic); });
  }
  if (errors.empty() && only) return only;
  output.complain(errors.empty() ? error_line("the input has no query") : errors);
  return std::nullopt;
}

}  // namespace

ExitStatus print_smt(const Options& options, Output& output) {
  const std::optional<QueryStatement> statement = read_only_query(
      options.statements ? Source{kCommandLine, *options.statements} : read_source(options.paths.front()), output);
  if (!statement) return ExitStatus::BadInput;
  try {
    Budget budget(Budget::kUnlimited, options.panel.deadline());
    output.write(smt::Engine().smtlib(problem_for(statement->query, budget), budget));
    return ExitStatus::Ok;
  } catch (const OutOfBudget& reason) {
    output.complain(std::string("roworacle: the query could not be encoded: ") + reason.what() + "\n");
    return ExitStatus::Unknown;
  }
}

}  // namespace roworacle::cli
