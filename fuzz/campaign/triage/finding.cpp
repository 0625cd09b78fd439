#include "fuzz/campaign/triage/finding.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/shrinker/shrinker.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

std::string note_on(const Testimony& testimony) {
  std::string note = fmt::format("{}: {}", testimony.engine, testimony.answer ? print(*testimony.answer) : "no answer");
  if (testimony.evidence != Evidence::None) note += fmt::format(" ({})", name_of(testimony.evidence));
  if (testimony.refuted) note += ", refuted";
  if (!testimony.detail.empty()) note += "; " + testimony.detail;
  return note;
}

Observation observe_query(const Query& query, const std::optional<Expectation>& expectation, const Scope& scope) {
  return {.query = on_one_line(query),
          .statements = print_statements(query, expectation),
          .has_expectation = expectation.has_value(),
          .traits = traits_of(query, scope),
          .nodes = node_count(query)};
}

// No engine but the one under test infers types, so a program's right answer is seldom confirmed. A regression test
// needs an expectation all the same.
void expect_something_of_program(Observation& observation, const Query& query, const CaseResult& result) {
  const std::optional<Answer>& claimed = result.claim.answer;
  if (!claimed || result.verdict.testimonies.empty()) return;
  const Mistake mistake = result.verdict.testimonies.front().mistake;
  const Term* type = std::get_if<Term>(&*claimed);
  if (mistake == Mistake::Unsound && type != nullptr && query.as<TypeOf>() != nullptr) {
    observation.statements = print_statements({Typed{query.as<TypeOf>()->expression, *type}, query.terms}, false);
    observation.has_expectation = true;
  } else if (result.symptom == Symptom{Fault::Incomplete}) {
    const auto* inferred = query.as<TypeOf>();
    observation.statements =
        print_statements(inferred ? Query{Typed{inferred->expression, query.terms->any()}, query.terms} : query, true);
    observation.has_expectation = true;
    observation.notes.emplace_back("The program was built to have a type, or its suite says that it has one.");
  } else if (mistake == Mistake::BadEvidence) {
    observation.statements = print_statements(query, expectation_of(*claimed));
    observation.has_expectation = true;
    observation.notes.emplace_back("The expectation is the engine's own answer, which is not confirmed.");
  }
}

// Empty where they are too large to print.
std::string statements_of_grounds(const Query& query, const Verdict& verdict) {
  std::string statements;
  try {
    for (const auto& [inclusion, witness] : verdict.grounds) {
      const Relation relation{inclusion.left, Comparison::Subtype, inclusion.right};
      statements += print_statements({relation, query.terms}, witness == nullptr);
    }
  } catch (const OutOfBudget&) {
    return {};
  }
  return statements;
}

std::optional<Fault> fault_in(Death::Manner manner) {
  switch (manner) {
    case Death::Manner::Crash: return Fault::Crash;
    case Death::Manner::Sanitizer: return Fault::Sanitizer;
    case Death::Manner::Hang: return Fault::Hang;
    case Death::Manner::Memory: return Fault::Memory;
    case Death::Manner::Abandoned: break;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Query> Observation::queries() const {
  std::vector<Query> all;
  Reader reader("a finding", statements, Writing::Verbatim);
  while (auto statement = reader.next()) {
    if (auto* asked = std::get_if<QueryStatement>(&*statement)) all.push_back(std::move(asked->query));
  }
  return all;
}

std::string Observation::witness_text() const {
  return witness_is_about.empty() ? witness : fmt::format("{} ({})", witness, witness_is_about);
}

Observation observe(const Query& query, const CaseResult& result, const Scope& scope) {
  if (result.follow_up) {
    Observation observation = observe(result.follow_up->query, result.follow_up->result, scope);
    observation.follows = on_one_line(query);
    return observation;
  }
  const Verdict& verdict = result.verdict;
  // That a problem has no solution is never confirmed, and a regression test needs an expectation all the same.
  const bool is_presumed =
      verdict.evidence == Evidence::Bounded && verdict.answer && !result.claim.answer && problem_of(query) != nullptr;
  std::optional<Expectation> expectation = is_presumed ? expectation_of(*verdict.answer) : confirmed_answer(verdict);
  // Whoever replays the file knows nothing of the subject's conventions.
  if (expectation && verdict.undefined_by_convention) expectation = query.terms->none();
  Observation observation = observe_query(query, expectation, scope);
  observation.symptom = result.symptom;
  observation.passed = !result.symptom && verdict.status == Status::Ok;
  if (verdict.witness) observation.witness = print(*verdict.witness);
  observation.witness_is_about = verdict.witness_is_about;
  observation.particulars = particulars_of(query, result);
  if (result.symptom) observation.grounds = statements_of_grounds(query, verdict);

  std::vector<std::string>& notes = observation.notes;
  const auto add_if_news = [&](const std::string& text) {
    const auto has_it = [&](const std::string& note) { return note.find(text) != std::string::npos; };
    if (!text.empty() && std::ranges::none_of(notes, has_it)) notes.push_back(text);
  };
  add_if_news(result.complaint);
  for (const Testimony& testimony : verdict.testimonies) notes.push_back(note_on(testimony));
  // Otherwise it repeats what is said of the refuted engine.
  if (std::ranges::none_of(verdict.testimonies, &Testimony::refuted)) add_if_news(verdict.explanation);
  add_if_news(result.claim.detail);
  if (!result.claim.native.empty()) notes.push_back("In its own syntax: " + result.claim.native);
  if (is_presumed) notes.push_back("The expectation rests only on a search of " + verdict.bound + ".");
  if (!observation.has_expectation && query_kind_of(query) == QueryKind::Program) {
    expect_something_of_program(observation, query, result);
  }
  return observation;
}

Observation observe(const Query& query, const Death& death, const Scope& scope) {
  Observation observation = observe_query(query, std::nullopt, scope);
  if (const auto fault = fault_in(death.manner)) {
    observation.symptom = {*fault, std::string(death.in_implementation ? kImplementationCulprit : kOracleCulprit)};
    observation.notes = {death.account};
  }
  return observation;
}

Finding raw_finding(std::uint64_t index, const TestCase& test, Observation observation, const Scope& scope) {
  const std::string_view origin = test.place.empty() ? test.item.origin : test.place;
  std::string original = fingerprint(observation.follows.empty() ? observation.query : observation.follows);
  Finding finding{index, std::string(origin), std::move(original), std::move(observation)};
  if (!test.place.empty()) finding.suite_query = spelling_of(test.item.query, scope);
  return finding;
}

std::string form_key(const Symptom& symptom, const std::string& form) {
  return fingerprint(fmt::format("{} {} {}", name_of(symptom.fault), symptom.culprit, form));
}

}  // namespace roworacle::fuzz
