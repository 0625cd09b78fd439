#include "oracle/cli/session.h"

#include <fmt/format.h>

#include <new>
#include <utility>
#include <vector>

#include "oracle/cli/files.h"
#include "oracle/cli/text_report.h"
#include "reference/calculus/evaluator.h"
#include "reference/syntax/match.h"

namespace roworacle::cli {
namespace {

const Expression* expression_of(const Query& query) {
  return match(
      query.form, [](const TypeOf& asked) { return asked.expression.get(); },
      [](const Typed& asked) { return asked.expression.get(); },
      [](const Eval& asked) { return asked.expression.get(); },
      [](const auto&) -> const Expression* { return nullptr; });
}

// The name of a `val` that an evaluation comes to. One that stands in a function that is never applied does no harm.
ExpressionPtr find_needed_assumption(const Eval& eval) {
  try {
    Budget budget;
    const reference::Evaluation evaluation = reference::evaluate(eval.expression, budget);
    return evaluation.outcome == reference::Evaluation::Outcome::Assumed ? evaluation.expression : nullptr;
  } catch (const OutOfBudget&) {
    return nullptr;
  }
}

// Terms and elements share their parts, so their text can be exponentially longer than the query.
void drop_what_is_printed(Verdict& verdict) {
  verdict.witness = nullptr;
  verdict.witness_is_about.clear();
  verdict.solution.reset();
  verdict.type_error.reset();
  const auto is_long = [](const std::optional<Answer>& answer) {
    return answer && !std::holds_alternative<bool>(*answer) && !std::holds_alternative<Failure>(*answer);
  };
  for (Testimony& testimony : verdict.testimonies) {
    if (is_long(testimony.answer)) testimony.answer.reset();
  }
  if (!verdict.explanation.empty()) verdict.explanation += "; ";
  verdict.explanation +=
      is_long(verdict.answer) ? "the answer is too large to print" : "the evidence is too large to print";
  if (!is_long(verdict.answer)) return;
  verdict.answer.reset();
  if (verdict.status == Status::Ok) verdict.status = Status::Unknown;
}

const std::string& declared_name(const Expression& global) { return global.as<Global>()->declaration->name; }

const std::string& why_silent(const Verdict& verdict) {
  const bool has_detail = !verdict.testimonies.empty() && !verdict.testimonies.front().detail.empty();
  return has_detail ? verdict.testimonies.front().detail : verdict.explanation;
}

}  // namespace

Totals& Totals::operator+=(const Totals& other) {
  for (std::size_t i = 0; i < verdicts.size(); ++i) verdicts.at(i) += other.verdicts.at(i);
  errors += other.errors;
  certificates += other.certificates;
  missing_certificates += other.missing_certificates;
  return *this;
}

Session::Session(const Options& options, Expectations expectations, Report& report)
    : panel_(options.panel), expectations_(expectations), report_(report) {
  if (options.certificates) folder_.emplace(*options.certificates);
  panel_.lists_grounds = folder_.has_value();
}

Totals Session::run_file(const std::string& path) {
  if (folder_) folder_->begin_input(path);
  Source source;
  try {
    source = read_source(path);
  } catch (const FileError& error) {
    report_.add_error(error_line(error.what()));
    return {.errors = 1};
  }
  return run_statements(std::move(source));
}

Totals Session::run(Source source) {
  if (folder_) folder_->begin_input(source.name);
  return run_statements(std::move(source));
}

Totals Session::run_statements(Source source) {
  Reader reader(std::move(source.name), std::move(source.text));
  while (const std::optional<Statement> statement = reader.next()) {
    match(
        *statement, [&](const QueryStatement& query) { ask(query); },
        [&](const DeclarationPtr& declaration) { declare(declaration); },
        [&](const Diagnostic& diagnostic) { reject(render(diagnostic)); });
  }
  untyped_.clear();
  return std::exchange(totals_, {});
}

void Session::reject(std::string_view text) {
  ++totals_.errors;
  report_.add_error(text);
}

// Only the optimized engine infers types, whatever the panel. That it accepts a definition decides nothing yet: a
// query that uses the name has the whole derivation checked.
void Session::declare(const DeclarationPtr& declaration) {
  if (!declaration->definition) return;
  if (const Expression* name = find_untyped_name(*declaration->definition)) {
    const Rejection inherited = untyped_.at(name->as<Global>()->declaration);
    untyped_.emplace(declaration, inherited);
    return;
  }
  const Span& span = declaration->definition->span;
  const Verdict verdict = decide({TypeOf{make_expression(Global{declaration}, span)}, std::make_shared<Terms>()},
                                 {.reference = false, .smt = false, .timeout = panel_.timeout}, std::nullopt);
  if (!verdict.answer) {
    untyped_.emplace(declaration, Rejection::Open);
    return reject(
        render({span, fmt::format("no type was found for `{}`: {}", declaration->name, why_silent(verdict))}));
  }
  if (!std::holds_alternative<Failure>(*verdict.answer)) return;
  untyped_.emplace(declaration, is_open_rejection(verdict) ? Rejection::Open : Rejection::Certain);
  TypeError error = verdict.type_error.value_or(TypeError{.message = "it has no type"});
  if (!error.span.source) error.span = span;
  const std::string_view finding = error.expansion_exhausted ? "has no type within the bound" : "is ill-typed";
  error.message = fmt::format("`{}` {}: {}", declaration->name, finding, error.message);
  reject(describe(error));
}

void Session::ask(const QueryStatement& statement) {
  if (expectations_ == Expectations::Required && !statement.expectation) {
    return reject(render({statement.span, "this query has no `expect`, so there is nothing to replay it against"}));
  }
  const Expression* expression = expression_of(statement.query);
  if (const Expression* name = expression != nullptr ? find_untyped_name(*expression) : nullptr) {
    const bool is_certain = untyped_.at(name->as<Global>()->declaration) == Rejection::Certain;
    const std::string_view fault = is_certain ? "an ill-typed definition" : "a definition for which no type was found";
    return reject(render({name->span, fmt::format("`{}` has {}", declared_name(*name), fault)}));
  }
  Verdict verdict = decide(statement.query, panel_, statement.expectation);
  if (const auto* eval = statement.query.as<Eval>(); eval != nullptr && verdict.status == Status::Unknown) {
    if (const ExpressionPtr name = find_needed_assumption(*eval)) {
      return reject(render({statement.span, fmt::format("this needs the value of `{}`, and `val` gives it only a type",
                                                        declared_name(*name))}));
    }
  }
  const Certified certified = folder_ ? certify(statement, verdict, *folder_) : Certified{};
  try {
    report_.add_verdict(statement, verdict, certified);
  } catch (const OutOfBudget&) {
    drop_what_is_printed(verdict);
    report_.add_verdict(statement, verdict, certified);
  }
  ++totals_.verdicts.at(static_cast<std::size_t>(verdict.status));
}

// An exception may leave the implementation in any state, so the next query gets a fresh one.
Verdict Session::decide(const Query& query, const Panel& panel, const std::optional<Expectation>& expectation) {
  Verdict failed;
  try {
    return judge_.decide(query, panel, expectation);
  } catch (const std::bad_alloc&) {
    judge_.restart(nullptr);
    failed.explanation = "out of memory";
  } catch (const OutOfBudget& reason) {
    failed.explanation = reason.what();
  } catch (const std::exception& error) {
    failed.status = Status::Disagreement;
    failed.explanation = fmt::format("an engine failed, which is a bug in roworacle: {}", error.what());
  }
  judge_.restart(make_optimized_implementation());
  return failed;
}

// The certificate has a time-out of its own, so that asking for it changes no answer.
Certified Session::certify(const QueryStatement& statement, Verdict& verdict, CertificateFolder& folder) {
  using Outcome = certificates::Certificate::Outcome;
  const std::string path = folder.path_for_query_on(statement.line);
  const std::string remark = fmt::format("{}:{}: {}", statement.span.source->name, statement.line, text_of(statement));
  const certificates::Certificate certificate =
      certifier_.certify(statement.query, verdict, remark, Budget(Budget::kUnlimited, panel_.deadline()));
  if (certificate.outcome == Outcome::Made) {
    folder.write(path, certificate.text);
    ++totals_.certificates;
    return {.path = path};
  }
  if (certificate.outcome == Outcome::Fault && verdict.status != Status::Disagreement) {
    verdict.status = Status::Disagreement;
    verdict.explanation = certificate.reason;
  }
  const bool is_missing = certificate.outcome != Outcome::Inapplicable;
  if (is_missing) ++totals_.missing_certificates;
  return {.why_none = certificate.reason, .is_missing = is_missing};
}

const Expression* Session::find_untyped_name(const Expression& expression) const {
  if (untyped_.empty()) return nullptr;
  std::vector<const Expression*> pending{&expression};
  while (!pending.empty()) {
    const Expression* next = pending.back();
    pending.pop_back();
    if (const auto* global = next->as<Global>(); global != nullptr && untyped_.contains(global->declaration)) {
      return next;
    }
    match(
        next->form, [&](const Application& e) { pending.insert(pending.end(), {e.argument.get(), e.function.get()}); },
        [&](const Extension& e) { pending.insert(pending.end(), {e.value.get(), e.record.get()}); },
        [&](const Abstraction& e) { pending.push_back(e.body.get()); },
        [&](const Selection& e) { pending.push_back(e.record.get()); },
        [&](const Deletion& e) { pending.push_back(e.record.get()); }, [](const auto&) {});
  }
  return nullptr;
}

ExitStatus conclude(const Totals& totals, Output& output) {
  if (totals.errors > 0) return ExitStatus::BadInput;
  if (totals.queries() == 0) {
    output.complain(error_line("nothing to check: the input has no query"));
    return ExitStatus::BadInput;
  }
  if (totals.count(Status::Unexpected) + totals.count(Status::Disagreement) > 0) return ExitStatus::Finding;
  return totals.count(Status::Unknown) + totals.missing_certificates > 0 ? ExitStatus::Unknown : ExitStatus::Ok;
}

}  // namespace roworacle::cli
