#include "oracle/cli/text_report.h"

#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

#include "oracle/output/text.h"
#include "reference/membership.h"
#include "reference/syntax/printer.h"

namespace roworacle::cli {
namespace {

constexpr std::size_t kLongestQuery = 240;
constexpr std::size_t kLongestRemark = 1000;

void append(std::string& out, std::initializer_list<std::string_view> pieces) {
  for (const std::string_view piece : pieces) out += piece;
}

std::string_view colour_of(Status status, const Palette& palette) {
  if (status == Status::Ok) return palette.green;
  return status == Status::Unknown ? palette.yellow : palette.red;
}

void append_heading(std::string& out, const QueryStatement& statement, const Palette& palette) {
  out += palette.faint;
  append_one_line(out, statement.span.source->name, kLongestRemark);
  append(out, {":", fmt::format_int(statement.line).c_str(), ":", palette.reset, " "});
  std::string_view text = text_of(statement);
  // On one line, a comment would seem to swallow the rest.
  const std::size_t comment_end = text.find('\n', text.find('#'));
  append_one_line(out, text.substr(0, comment_end), kLongestQuery);
  out += comment_end == std::string_view::npos ? "\n" : " ...\n";
}

std::string headline_of(const Query& query, const Verdict& verdict) {
  const auto* solutions = std::get_if<Solutions>(&*verdict.answer);
  if (certificates::denies_solutions(query, verdict)) {
    if (!verdict.complete) return "no solution was found";
    return solutions != nullptr ? "unsolvable, for certain" : "false, for certain";
  }
  if (solutions == nullptr) return print(*verdict.answer);
  return fmt::format("solvable, with {} solution{}{}", solutions->size(), solutions->size() == 1 ? "" : "s",
                     verdict.complete ? "" : "; there may be others");
}

std::string describe_solution(const Substitution& solution) {
  return solution.empty() ? "no variable needs a binding" : print(solution);
}

// Empty where there is nothing to tell apart, as with `empty` or an operator on static terms.
std::string_view place_of_witness(const Verdict& verdict, const Query& query) {
  if (!verdict.witness_is_about.empty()) return verdict.witness_is_about;
  const auto* relation = query.as<Relation>();
  if (relation == nullptr) return "";
  bool left = relation->comparison == Comparison::Subtype;
  if (Budget budget; relation->comparison == Comparison::Equivalent) {
    left = reference::belongs(*verdict.witness, relation->left, budget);
  }
  return left ? "in the left side only" : "in the right side only";
}

void append_answer(std::string& out, const Query& query, const Verdict& verdict, const Palette& palette) {
  if (!verdict.answer) return;
  append(out, {"  ", palette.bold, headline_of(query, verdict), palette.reset});
  out += verdict.status == Status::Unknown ? "  (not established)\n" : "\n";
  if (const auto* solutions = std::get_if<Solutions>(&*verdict.answer)) {
    for (const Substitution& solution : *solutions) append(out, {"  - ", describe_solution(solution), "\n"});
  }
  if (verdict.solution) append(out, {"  solution: ", describe_solution(*verdict.solution), "\n"});
  if (verdict.witness) {
    append(out, {"  witness: ", print(*verdict.witness)});
    if (const std::string_view place = place_of_witness(verdict, query); !place.empty())
      append(out, {"  (", place, ")"});
    out += '\n';
  }
  if (!verdict.type_error) return;
  const std::string error = describe(*verdict.type_error);
  for (std::string_view rest = error; !rest.empty();) {
    const std::size_t length = std::min(rest.find('\n'), rest.size() - 1) + 1;
    append(out, {"  ", rest.substr(0, length)});
    rest.remove_prefix(length);
  }
}

// "a", "a and b", "a, b and c": the engines that answered, with at least this evidence.
void append_engines(std::string& out, const Verdict& verdict, Evidence least) {
  absl::InlinedVector<std::string_view, 3> names;
  for (const Testimony& testimony : verdict.testimonies) {
    if (testimony.answer && testimony.evidence >= least) names.push_back(testimony.engine);
  }
  for (std::size_t i = 0; i < names.size(); ++i)
    append(out, {i == 0 ? "" : i + 1 < names.size() ? ", " : " and ", names[i]});
}

void append_grounds(std::string& out, const Query& query, const Verdict& verdict, const Certified& certified) {
  if (query.as<Membership>() != nullptr && verdict.evidence != Evidence::None) {
    out += "by literal membership";
  } else if (query.as<Eval>() != nullptr) {
    out += "by the reference's reduction rules";
  } else if (!certified.path.empty() && certificates::denies_solutions(query, verdict)) {
    out += "by the cases in its certificate, which rowproof can check";
  } else if (verdict.evidence == Evidence::Witness) {
    out += "confirmed by literal membership; found by ";
    append_engines(out, verdict, Evidence::Witness);
  } else if (verdict.evidence == Evidence::Exhaustive) {
    out += "confirmed exhaustively by ";
    append_engines(out, verdict, Evidence::Exhaustive);
  } else if (verdict.evidence == Evidence::Bounded) {
    append(out, {"not refuted within the bound: ", verdict.bound});
  } else {
    out += "on the word of ";
    append_engines(out, verdict, Evidence::None);
  }
}

void append_testimony(std::string& out, const Testimony& testimony) {
  append(out, {"    ", testimony.engine, ": "});
  append_one_line(out, testimony.answer ? print(*testimony.answer) : "no answer", kLongestRemark);
  if (testimony.refuted) {
    out += ", refuted";
  } else {
    if (testimony.evidence != Evidence::None) append(out, {", ", name_of(testimony.evidence)});
    if (!testimony.detail.empty()) append(out, {" (", one_line(testimony.detail, kLongestRemark), ")"});
  }
  out += '\n';
}

void append_certificate(std::string& out, const Certified& certified, const Palette& palette) {
  if (!certified.path.empty()) append(out, {"  certificate: ", one_line(certified.path, kLongestRemark), "\n"});
  if (certified.why_none.empty()) return;
  append(out, {"  ", certified.is_missing ? palette.yellow : palette.faint, "no certificate:", palette.reset, " ",
               one_line(certified.why_none, kLongestRemark), "\n"});
}

}  // namespace

std::string_view text_of(const QueryStatement& statement) {
  const Span& span = statement.span;
  return std::string_view(span.source->text).substr(span.begin, span.end - span.begin);
}

void append_text(std::string& out, const QueryStatement& statement, const Verdict& verdict, const Certified& certified,
                 const Palette& palette) {
  append_heading(out, statement, palette);
  append_answer(out, statement.query, verdict, palette);
  const bool undisputed = verdict.status == Status::Ok || verdict.status == Status::Unexpected;
  if (undisputed) {
    append(out, {"  ", colour_of(Status::Ok, palette)});
    append_grounds(out, statement.query, verdict, certified);
    append(out, {palette.reset, "\n"});
  }
  if (verdict.status != Status::Ok) {
    append(out, {"  ", colour_of(verdict.status, palette), name_of(verdict.status), ":", palette.reset, " ",
                 one_line(verdict.explanation, kLongestRemark), "\n"});
  } else if (!verdict.explanation.empty()) {
    append(out, {"  note: ", one_line(verdict.explanation, kLongestRemark), "\n"});
  }
  if (!undisputed) {
    for (const Testimony& testimony : verdict.testimonies) append_testimony(out, testimony);
  }
  append_certificate(out, certified, palette);
}

std::string describe(const TypeError& error) {
  std::string text = render({error.span, error.message});
  if (error.expected != nullptr) append(text, {"  expected: ", print(error.expected), "\n"});
  if (error.found != nullptr) append(text, {"  found:    ", print(error.found), "\n"});
  if (error.misfit) append(text, {"  this element does not fit: ", print(*error.misfit), "\n"});
  if (error.expansion_exhausted) {
    append(text, {"  the bound on ", error.out_of_steps ? "steps" : "expansion",
                  " ended the search, so more instances might have fitted\n"});
  }
  return text;
}

std::string summarize(const Totals& totals, const Palette& palette) {
  std::string text = fmt::format("{} {}", totals.queries(), totals.queries() == 1 ? "query" : "queries");
  std::string_view separator = ": ";
  for (const Status status : {Status::Ok, Status::Unexpected, Status::Disagreement, Status::Unknown}) {
    const std::size_t count = totals.count(status);
    if (count == 0) continue;
    text += fmt::format("{}{}{} {}{}{}", separator, colour_of(status, palette), count, name_of(status),
                        status == Status::Disagreement && count > 1 ? "s" : "", palette.reset);
    separator = ", ";
  }
  if (totals.certificates + totals.missing_certificates > 0) {
    text += fmt::format("; {} certificate{}", totals.certificates, totals.certificates == 1 ? "" : "s");
  }
  if (totals.missing_certificates > 0) {
    text += fmt::format(", {}{} missing{}", palette.yellow, totals.missing_certificates, palette.reset);
  }
  if (totals.errors == 0) return text;
  return fmt::format("{}; {}{} input error{}{}", text, palette.red, totals.errors, totals.errors == 1 ? "" : "s",
                     palette.reset);
}

}  // namespace roworacle::cli
