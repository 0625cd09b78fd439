// `roworacle smt`: the problem that Z3 is given for one query.
#include <optional>
#include <string>
#include <utility>

#include "oracle/cli/commands.h"
#include "oracle/cli/files.h"
#include "oracle/smt/engine.h"
#include "reference/syntax/match.h"
#include "reference/syntax/reader.h"

namespace roworacle::cli {
namespace {

// The two directions of an equivalence make one problem: is there an element in either side and not in both?
std::optional<Inclusion> inclusion_of(const Query& query) {
  Terms& terms = *query.terms;
  if (const auto* emptiness = query.as<Emptiness>()) return Inclusion{emptiness->term, terms.none()};
  const auto* relation = query.as<Relation>();
  if (relation == nullptr) return std::nullopt;
  const auto [left, comparison, right] = *relation;
  if (comparison == Comparison::Subtype) return Inclusion{left, right};
  if (comparison == Comparison::Supertype) return Inclusion{right, left};
  return Inclusion{terms.union_of({left, right}), terms.intersection_of({left, right})};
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
          } else if (!inclusion_of(query.query)) {
            errors += render({query.span, "`smt` takes a relation (`<=`, `>=`, `==`) or `empty`"});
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
    output.write(smt::Engine().smtlib(inclusion_of(statement->query).value(), budget));
    return ExitStatus::Ok;
  } catch (const OutOfBudget& reason) {
    output.complain(std::string("roworacle: the query could not be encoded: ") + reason.what() + "\n");
    return ExitStatus::Unknown;
  }
}

}  // namespace roworacle::cli
