#include "oracle/cli/json_report.h"

#include <fmt/format.h>

#include <string_view>

#include "oracle/cli/text_report.h"
#include "oracle/output/json.h"
#include "reference/syntax/printer.h"

namespace roworacle::cli {
namespace {

// The members of an object, written as they come.
class Members {
 public:
  explicit Members(std::string& out) : out_(out) {}

  // The caller appends the value.
  std::string& key(std::string_view name) {
    out_ += is_first_ ? '{' : ',';
    is_first_ = false;
    append_json_string(out_, name);
    return out_ += ':';
  }
  void text(std::string_view name, std::string_view value) { append_json_string(key(name), value); }
  void flag(std::string_view name, bool value) { key(name) += value ? "true" : "false"; }
  void close() { out_ += is_first_ ? "{}" : "}"; }

 private:
  std::string& out_;
  bool is_first_ = true;
};

void append_json_of(std::string& out, const Testimony& testimony) {
  Members said(out);
  if (testimony.answer) said.key("answer") += answer_to_json(*testimony.answer);
  said.text("evidence", name_of(testimony.evidence));
  if (testimony.refuted) said.text("mistake", name_of(testimony.mistake));
  if (!testimony.detail.empty()) said.text("detail", testimony.detail);
  said.close();
}

void append_json_of(std::string& out, const TypeError& error) {
  Members fields(out);
  fields.text("message", error.message);
  if (const Span& span = error.span; span.source) {
    fields.text("expression", std::string_view(span.source->text).substr(span.begin, span.end - span.begin));
  }
  if (error.expected != nullptr) fields.text("expected", print(error.expected));
  if (error.found != nullptr) fields.text("found", print(error.found));
  if (error.misfit) fields.text("element", print(*error.misfit));
  fields.flag("expansion_exhausted", error.expansion_exhausted);
  fields.close();
}

}  // namespace

void append_json(std::string& out, const QueryStatement& statement, const Verdict& verdict,
                 const Certified& certified) {
  Members line(out);
  line.text("file", statement.span.source->name);
  line.key("line") += fmt::format_int(statement.line).c_str();
  line.text("query", text_of(statement));
  if (verdict.answer) {
    line.key("answer") += answer_to_json(*verdict.answer);
    if (std::holds_alternative<Solutions>(*verdict.answer)) line.flag("complete", verdict.complete);
    if (certificates::denies_solutions(statement.query, verdict)) line.flag("certain", verdict.complete);
  }
  if (verdict.solution) append_json_substitution(line.key("solution"), *verdict.solution);
  if (verdict.witness) line.text("witness", print(*verdict.witness));
  if (!verdict.witness_is_about.empty()) line.text("witness_is_about", verdict.witness_is_about);
  if (verdict.type_error) append_json_of(line.key("type_error"), *verdict.type_error);
  line.text("evidence", name_of(verdict.evidence));
  if (verdict.evidence == Evidence::Bounded) line.text("bound", verdict.bound);

  Members engines(line.key("engines"));
  for (const Testimony& testimony : verdict.testimonies) append_json_of(engines.key(testimony.engine), testimony);
  engines.close();

  line.text("status", name_of(verdict.status));
  if (!verdict.explanation.empty()) line.text("explanation", verdict.explanation);
  if (!certified.path.empty()) line.text("certificate", certified.path);
  if (!certified.why_none.empty()) line.text("no_certificate", certified.why_none);
  line.close();
  out += '\n';
}

}  // namespace roworacle::cli
