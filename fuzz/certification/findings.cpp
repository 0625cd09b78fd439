#include "fuzz/certification/findings.h"

#include <fmt/core.h>

#include <array>
#include <exception>
#include <stdexcept>
#include <string_view>
#include <variant>
#include <vector>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/certification/rowproof.h"
#include "fuzz/isolation/isolation.h"
#include "fuzz/reports/finding_file.h"
#include "oracle/certificates/certifier.h"
#include "oracle/judge.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"

namespace roworacle::fuzz {
namespace {

using certificates::Certificate;
using Standing = FindingCertificate::Standing;

// Steps, so that a finding's file does not depend on the machine.
constexpr std::uint64_t kStepsOfCertificate = 200'000'000;
constexpr Limits kLimitsOfCertificate{.case_time = Seconds(60), .memory_bytes = std::size_t{2} << 30};

std::vector<QueryStatement> statements_in(const std::string& text) {
  std::vector<QueryStatement> statements;
  Reader reader("a finding", text, Writing::Verbatim);
  while (auto statement = reader.next()) {
    if (const auto* diagnostic = std::get_if<Diagnostic>(&*statement)) throw InputError(*diagnostic);
    if (auto* asked = std::get_if<QueryStatement>(&*statement)) statements.push_back(std::move(*asked));
  }
  return statements;
}

// A wrong answer, unlike a crash or a time-out, is wrong because some relations hold or fail.
bool rests_on_relations(const Finding& finding) {
  using enum Fault;
  const Symptom& symptom = finding.symptom();
  if (symptom.culprit != kImplementationCulprit || !Faults{Unsound, Incomplete, Imprecise}.has(symptom.fault)) {
    return false;
  }
  const Observation& observation = finding.observation;
  if (!observation.grounds.empty()) return true;
  const std::vector<Query> queries = observation.has_expectation ? observation.queries() : std::vector<Query>{};
  return !queries.empty() && certificates::is_certified_by_itself(queries.back());
}

// The answers are the finding's own, so the certifier objects if it cannot bear them out. The judge adds only
// witnesses.
Certificate certificate_of(const Observation& observation, const Steps& steps) {
  Judge judge;
  const Panel panel{.smt = false, .implementation_steps = kStepsOfCertificate, .reference_steps = steps.reference};
  const QueryStatement statement = statements_in(observation.statements).back();
  const std::vector<QueryStatement> grounds = statements_in(observation.grounds);
  Verdict verdict{.status = Status::Ok};
  if (grounds.empty()) {
    verdict.answer = std::get<bool>(statement.expectation.value());
    verdict.witness = judge.decide(statement.query, panel).witness;
  }
  for (const QueryStatement& ground : grounds) {
    const auto& relation = std::get<Relation>(ground.query.form);
    const bool holds = std::get<bool>(ground.expectation.value());
    const ElementPtr witness = holds ? nullptr : judge.decide(ground.query, panel).witness;
    if (!holds && !witness)
      return {.outcome = Certificate::Outcome::Unfinished, .reason = "no witness was found again"};
    verdict.grounds.push_back({{relation.left, relation.right}, witness});
  }
  return certificates::Certifier().certify(statement.query, verdict, observation.query, Budget(kStepsOfCertificate));
}

// Its standing is Unchecked, with a text, where all is well.
FindingCertificate certify_in_isolation(const Observation& observation, const Steps& steps) {
  constexpr char kMade = 'M';
  constexpr char kUnfinished = 'U';
  constexpr char kFault = 'F';
  const auto work = [&](Beacon&, const Listener&) {
    Certificate made;
    try {
      run_on_large_stack([&] { made = certificate_of(observation, steps); });
    } catch (const OutOfBudget& reason) {
      made = {.outcome = Certificate::Outcome::Unfinished, .reason = reason.what()};
    } catch (const std::exception& error) {
      made = {.outcome = Certificate::Outcome::Fault, .reason = error.what()};
    }
    if (made.outcome == Certificate::Outcome::Made) return kMade + made.text;
    return (made.outcome == Certificate::Outcome::Fault ? kFault : kUnfinished) + made.reason;
  };
  const auto result = isolate({.limits = kLimitsOfCertificate, .is_abandoned = [] { return false; }}, work);
  if (const auto* death = std::get_if<Death>(&result)) {
    const bool ran_out = death->manner == Death::Manner::Hang || death->manner == Death::Manner::Memory;
    return {.standing = ran_out ? Standing::Unchecked : Standing::Faulty,
            .complaint = death->account.substr(0, death->account.find(".\n"))};
  }
  const auto& reply = std::get<std::string>(result);
  if (reply.starts_with(kMade)) return {.standing = Standing::Unchecked, .text = reply.substr(1)};
  return {.standing = reply.starts_with(kFault) ? Standing::Faulty : Standing::Unchecked, .complaint = reply.substr(1)};
}

void have_checked(FindingCertificate& certificate, const std::filesystem::path& rowproof,
                  const std::filesystem::path& folder, const std::string& path) {
  make_folder(folder / kCertificatesFolder);
  replace_file(folder, path, certificate.text);
  const ProofCheck check = check_with(rowproof, std::array{folder / path});
  if (check.outcome == ProofCheck::Outcome::Accepted) certificate.standing = Standing::Accepted;
  if (check.outcome == ProofCheck::Outcome::Rejected) certificate.standing = Standing::Faulty;
  certificate.complaint = check.complaint;
}

}  // namespace

void FindingCertifier::certify(Report& report, const std::filesystem::path& folder) {
  report.has_rowproof = rowproof_.has_value();
  if (!rowproof_) return;
  for (Group& group : report.groups) {
    if (group.is_accepted() || !rests_on_relations(group.finding)) continue;
    const std::string path = certificate_path(group);
    const auto [entry, is_new] = known_.try_emplace(path + group.finding.observation.grounds);
    FindingCertificate& certificate = entry->second;
    if (is_new) {
      certificate = certify_in_isolation(group.finding.observation, report.campaign.steps);
      if (!certificate.text.empty()) have_checked(certificate, *rowproof_, folder, path);
    }
    group.certificate = certificate;
    if (certificate.standing == Standing::Accepted) continue;
    (certificate.standing == Standing::Faulty ? report.problems : report.warnings)
        .push_back(fmt::format("{}: {}", finding_path(group), certificate_note(group)));
  }
}

Report publish_report(const Folder& folder, const ReportOptions& options, FindingCertifier& certifier) {
  Report report = make_report(folder, options);
  certifier.certify(report, folder.path());
  write_report(report, folder.path());
  return report;
}

}  // namespace roworacle::fuzz
