#include "fuzz/campaign/storage/counts.h"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <optional>

#include "fuzz/generators/families/programs/row_polymorphism.h"
#include "oracle/judge/solutions.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// As kinds of query these count as `subtype`. As constructs they are in the core.
constexpr QueryKinds kFormsOfSubtyping = {QueryKind::Equivalent, QueryKind::Empty};

// Of a construct or a kind of query.
bool is_in_core_or_scope(std::string_view name, const Scope& scope) {
  if (const std::optional<QueryKind> kind = query_kind_named(name)) {
    return (kCoreQueries | kFormsOfSubtyping | scope.queries).has(*kind);
  }
  const Features bringing = features_that_bring(name);
  return bringing.empty() || scope.features.meets(bringing);
}

bool is_true(const std::optional<Answer>& answer) {
  return answer && std::holds_alternative<bool>(*answer) && std::get<bool>(*answer);
}

// Its name in the protocol, if the query is a relation. `>=` is `subtype` too.
std::optional<std::string_view> relation_in(const Query& query) {
  if (query.as<Emptiness>() != nullptr) return name_of(QueryKind::Empty);
  if (query.as<NamedRelation>() != nullptr) return name_of(query_kind_of(query));
  const auto* relation = query.as<Relation>();
  if (relation == nullptr) return std::nullopt;
  return name_of(relation->comparison == Comparison::Equivalent ? QueryKind::Equivalent : QueryKind::Relation);
}

void count_claims(Histogram& smt, const Panel& panel, const EmptinessClaims& claims) {
  if (panel.smt && panel.smt_after_reference) smt.add("cases");
  if (claims.made == 0) return;
  smt.add("claims", claims.made);
  smt.add("asked", claims.put_to_smt);
  smt.add("confirmed", claims.confirmed_by_smt);
  smt.add("bounded", claims.bounded_by_smt);
}

void count_literal(Histogram& literal, const Verdict& verdict) {
  const auto said = std::ranges::find(verdict.testimonies, kLiteralEngine, &Testimony::engine);
  if (said == verdict.testimonies.end()) return;
  literal.add("cases");
  if (said->evidence != Evidence::None) literal.add(name_of(said->evidence));
}

void count_tally(Histogram& tally, const TestCase& test, const CaseResult& result) {
  const auto is_row_or_field = [](const auto& entry) { return entry.first.sort != Sort::Type; };
  if (std::ranges::any_of(variables_of(terms_of(test.item.query)), is_row_or_field)) {
    tally.add("with_row_or_field_variables");
  }
  if (!test.item.planted) return;
  tally.add("planted");
  if (!judge::has_flexible_row_variable(*problem_of(test.item.query))) return;
  tally.add("planted_with_rows");
  if (!result.claim.answer) return;
  tally.add(is_denial(result.claim.answer) ? "missed_with_rows" : "solved_with_rows");
  if (result.verdict.coverage == Coverage::Covered) tally.add("covered_with_rows");
}

void count_program(Histogram& programs, const TestCase& test, const CaseResult& result) {
  const Claim& claim = result.claim;
  programs.add("typing");
  if (claim.answer && !is_denial(claim.answer)) programs.add("accepted");
  if (claim.derivation && applies_row_polymorphic_function(test.item.query, *claim.derivation))
    programs.add("accepted_row_polymorphic");
  if (test.item.well_typed) programs.add("well_typed");
  if (test.item.well_typed && is_denial(claim.answer)) programs.add("well_typed_rejected");
}

// `relation` is what Counts::relations counts the case under, if anything.
void count_extensions(Histogram& extensions, QueryKind kind, const Features& features, std::string_view outcome,
                      std::string_view relation) {
  const bool has_features = !kCoreFeatures.includes(features);
  if (!has_features && kCoreQueries.has(kind)) return;
  extensions.add("cases");
  if (has_features) extensions.add("with_features");
  if (outcome == "unknown") extensions.add(outcome);
  if (!relation.empty()) extensions.add(relation);
}

}  // namespace

std::string_view outcome_of(const CaseResult& result) {
  if (result.symptom && !is_shortfall(result.symptom->fault)) return name_of(result.symptom->fault);
  if (result.preexisting) return "preexisting";
  return result.unsupported ? "unsupported" : name_of(result.verdict.status);
}

void Histogram::add(std::string_view name, std::uint64_t count) {
  auto entry = entries.find(name);
  if (entry == entries.end()) entry = entries.emplace(name, 0).first;
  entry->second += count;
}

std::uint64_t Histogram::operator[](std::string_view name) const {
  const auto entry = entries.find(name);
  return entry == entries.end() ? 0 : entry->second;
}

std::uint64_t Histogram::total() const {
  std::uint64_t sum = 0;
  for (const auto& [name, count] : entries) sum += count;
  return sum;
}

void Counts::add(const TestCase& test, const CaseResult& result) {
  const Query& query = test.item.query;
  const Verdict& verdict = result.verdict;
  const QueryKind kind = query_kind_of(query);
  const std::string_view outcome = outcome_of(result);
  verdicts.add(outcome);
  evidence.add(name_of(verdict.evidence));
  queries.add(name_of(kind));
  if (outcome == "unknown") unknown_queries.add(name_of(kind));
  if (outcome == "ok" && confirmed_answer(verdict)) confirmed_queries.add(name_of(kind));
  origins.add(test.item.origin);
  const auto [used, features] = makeup_of(query);
  for (const std::string_view construct : used) constructs.add(construct);
  count_claims(smt, test.panel, verdict.emptiness_claims);
  count_literal(literal, verdict);
  if (result.was_late && test.may_be_late && outcome == "unknown") replies.add("cut_short");
  if (result.uncompared) replies.add("uncompared");
  if (result.baseline_has_answered) replies.add("of_baseline");

  const bool has_dynamic = features.has(Feature::Dynamic);
  if (has_dynamic) gradual.add("cases");
  if (has_dynamic && outcome == "unknown") gradual.add(outcome);
  std::string_view relation;
  if (const auto name = relation_in(query); name && confirmed_answer(verdict)) {
    const std::string_view answer = is_true(verdict.answer) ? "true" : "false";
    (has_dynamic ? gradual_relations : static_relations).add(fmt::format("{}_{}", *name, answer));
    if (kind == QueryKind::Relation) relation = answer;
  }
  if (!relation.empty()) relations.add(relation);
  count_extensions(extensions, kind, features, outcome, relation);
  if (kind == QueryKind::Tally) count_tally(tally, test, result);
  if (kind == QueryKind::Solvable) count_tally(solvable, test, result);
  if (kind == QueryKind::Program && query.as<Eval>() == nullptr) count_program(programs, test, result);
}

double Counts::true_share() const {
  return static_cast<double>(relations["true"]) / static_cast<double>(std::max<std::uint64_t>(1, relations.total()));
}

Counts Counts::with_zeros(const Scope& scope) const {
  Counts counts = *this;
  const auto list = [](Histogram& histogram, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) histogram.add(name, 0);
  };
  list(counts.verdicts, {"ok", "unknown", "unsupported", "preexisting"});
  for (const std::string_view name : kFaultNames) {
    if (const Fault fault = *fault_named(name); !is_of_known_file(fault) && !is_shortfall(fault)) {
      counts.verdicts.add(name, 0);
    }
  }
  list(counts.evidence, {"none", "bounded", "exhaustive", "witness"});
  list(counts.relations, {"true", "false"});
  list(counts.tally, {"with_row_or_field_variables", "planted", "planted_with_rows", "solved_with_rows",
                      "missed_with_rows", "covered_with_rows"});
  list(counts.programs, {"typing", "accepted", "accepted_row_polymorphic", "well_typed", "well_typed_rejected"});
  list(counts.smt, {"cases", "claims", "asked", "confirmed", "bounded"});
  list(counts.literal, {"cases", "witness", "exhaustive", "bounded"});
  const auto list_if_in_scope = [&](Histogram& histogram, std::string_view name) {
    if (is_in_core_or_scope(name, scope)) histogram.add(name, 0);
  };
  for (std::size_t i = 0; i < kQueryKindCount; ++i) {
    const auto kind = static_cast<QueryKind>(i);
    if (!kFormsOfSubtyping.has(kind)) list_if_in_scope(counts.queries, name_of(kind));
  }
  for (const std::string_view construct : all_constructs()) list_if_in_scope(counts.constructs, construct);
  return counts;
}

Counts& Counts::operator+=(const Counts& other) {
  for (const auto& [title, histogram] : kHistograms) {
    for (const auto& [name, count] : (other.*histogram).entries) (this->*histogram).add(name, count);
  }
  early_passes += other.early_passes;
  return *this;
}

}  // namespace roworacle::fuzz
