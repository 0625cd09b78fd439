#include "fuzz/campaign/triage/known.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <variant>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/campaign/triage/descent.h"
#include "fuzz/campaign/triage/native_forms.h"
#include "fuzz/campaign/triage/reduction.h"
#include "fuzz/campaign/triage/regression.h"
#include "fuzz/shrinker/shrinker.h"

namespace roworacle::fuzz {
namespace {

// Which limit a costly failure meets first depends on the machine.
bool are_alike(const Symptom& left, const Symptom& right) {
  return left == right || (left.culprit == right.culprit && is_costly(left.fault) && is_costly(right.fault));
}

// An entry that was written by hand may have other names and other leaves than the shrinker would give it. It keeps
// its size, since a smaller query may fail of another bug.
std::optional<std::string> plainest_form(const Harness& harness, const Symptom& symptom, Scenario scenario) {
  const Scope scope = harness.scope();
  const Query query = as_asked(scenario.test.item.query, scope);
  const auto outcome = isolate(watch_until_too_late(harness), [&](Beacon& beacon, const Listener&) {
    const ScenarioFails fails = failing_in_process(harness, symptom, beacon);
    const Query plainest = shrink(query, scope, [&](const Query& candidate) {
      scenario.test.item.query = candidate;
      return node_count(as_asked(candidate, scope)) == node_count(query) && fails(scenario);
    });
    return form_of(plainest, scope);
  });
  const auto* form = std::get_if<std::string>(&outcome);
  return form != nullptr ? std::optional(*form) : std::nullopt;
}

// An entry that was written before the implementation declared `empty` has `t <= none` for a suite's `empty t`.
void add_spellings(KnownEntry& known, Query query, const Scope& scope) {
  known.suite_queries.insert(fingerprint(spelling_of(query, scope)));
  const auto* relation = query.as<Relation>();
  if (relation == nullptr || relation->comparison != Comparison::Subtype || !relation->right->is<None>()) return;
  query.form = Emptiness{relation->left};
  known.suite_queries.insert(fingerprint(spelling_of(query, scope)));
}

KnownEntry accept(const Harness& harness, const FindingEntry& entry, const Symptom& symptom, const Scenario& scenario) {
  const Query& query = entry.statement.query;
  const Scope scope = harness.scope();
  KnownEntry known{.place = entry.statement.place, .query = on_one_line(query), .symptom = symptom};
  if (!harness.plan.campaign().suite.empty()) {
    known.suite_queries = {fingerprint(known.query)};
    add_spellings(known, query, scope);
    for (const Query& other : entry.suite_queries) add_spellings(known, other, scope);
  } else if (entry.has_form(symptom)) {
    known.forms = {form_of(query, scope)};
    for (const Query& other : entry.alike) known.forms.push_back(form_of(other, scope));
    if (auto form = entry.causes.empty() ? plainest_form(harness, symptom, scenario) : std::nullopt) {
      known.forms.push_back(std::move(*form));
    }
  } else {
    known.causes = entry.causes;
    known.causes.push_back({symptom, traits_of(query, scope)});
  }
  return known;
}

Finding objection_to(const Harness& harness, const Scenario& scenario, Observation observation, std::string reason) {
  observation.notes.insert(observation.notes.begin(), std::move(reason));
  if (!observation.passed) add_history(harness, observation, scenario);
  add_native_forms(harness, observation);
  Finding finding = raw_finding(0, scenario.test, std::move(observation), harness.scope());
  finding.reproduced = true;
  return finding;
}

// Adds the entry to one of the lists, and returns whether it is accepted.
bool audit(const Harness& harness, const FindingEntry& entry, KnownFailures& known) {
  const SuiteEntry& statement = entry.statement;
  const Scenario scenario{entry.history,
                          {{.query = statement.query, .well_typed = statement.expects_a_typing(), .easy = true},
                           harness.plan.full_panel(),
                           std::nullopt,
                           statement.place,
                           statement.starved_first}};
  const std::optional<Symptom> recorded = entry.causes.empty() ? std::nullopt : std::optional(entry.causes[0].symptom);
  // The suite is at fault then, and the entry has the right answer.
  const bool is_of_suite = recorded && recorded->fault == Fault::Unexpected;
  Observation observation = is_of_suite ? Observation{recorded} : play_in_isolation(harness, scenario);
  if (observation.passed) {
    observation.symptom = Symptom{Fault::NowPasses};
    known.outdated.push_back(objection_to(harness, scenario, std::move(observation),
                                          "This known failure no longer fails. Take it out of its file."));
  } else if (!observation.symptom) {
    known.warnings.push_back(statement.place + " neither passes nor fails, so it accepts nothing");
  } else if (recorded && !are_alike(*recorded, *observation.symptom)) {
    known.outdated.push_back(objection_to(
        harness, scenario, std::move(observation),
        fmt::format("This known failure was accepted as {}, and now fails in another way.", name_of(recorded->fault))));
  } else {
    known.entries.push_back(accept(harness, entry, *observation.symptom, scenario));
    return true;
  }
  return false;
}

// A record that was made while the subject had the bugs of all these entries. Of several, the latest is likely to know
// most of them, and to stand last. Null if there is none.
const PassRecord* record_for_all(const std::vector<FindingEntry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const FindingEntry& entry : entries) names.push_back(short_fingerprint(on_one_line(entry.statement.query)));

  const PassRecord* latest = nullptr;
  for (const FindingEntry& holder : entries) {
    if (!holder.passed || (latest != nullptr && holder.passed->known.size() < latest->known.size())) continue;
    std::set<std::string> covered(holder.passed->known.begin(), holder.passed->known.end());
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (entries[i].passed == holder.passed) covered.insert(names[i]);
    }
    if (std::ranges::all_of(names, [&](const std::string& name) { return covered.contains(name); }))
      latest = &*holder.passed;
  }
  return latest;
}

}  // namespace

KnownIndex::KnownIndex(const KnownFailures& known) : entries_(known.entries) {
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    for (const std::string& form : entries_[i].forms) forms_.add(entries_[i].symptom, form, i);
  }
}

bool KnownIndex::accepts_form(const Symptom& symptom, const std::string& form) const {
  return forms_.owner_of(symptom, form).has_value();
}

std::optional<std::size_t> KnownIndex::entry_for(const Finding& finding) const {
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const KnownEntry& entry = entries_[i];
    const bool has_query = entry.suite_queries.contains(finding.original) ||
                           entry.suite_queries.contains(fingerprint(finding.suite_query));
    if (has_query && (entry.is_blanket || are_alike(entry.symptom, finding.symptom()))) return i;
    if ((entry.is_blanket || finding.form.empty()) && any_covers(entry.causes, finding.cause())) return i;
  }
  return finding.form.empty() ? std::nullopt : forms_.owner_of(finding.symptom(), finding.form);
}

KnownFailures audit_known_failures(const Harness& harness, const std::filesystem::path& path) {
  // An entry that the baseline shares still fails.
  Subject subject = harness.subject;
  subject.baseline.reset();
  const Harness alone{harness.plan, subject, harness.judge, harness.deadline, harness.limits};

  KnownFailures known;
  std::vector<FindingEntry> failing;
  for (FindingEntry& entry : read_finding_entries(path)) {
    if (audit(alone, entry, known)) failing.push_back(std::move(entry));
  }
  const Campaign& campaign = harness.plan.campaign();
  if (campaign.draw.empty() ||
      std::ranges::all_of(known.entries, [](const KnownEntry& entry) { return entry.forms.empty(); }))
    return known;

  const PassRecord* record = record_for_all(failing);
  for (std::size_t i = 0; record != nullptr && i < failing.size(); ++i) {
    if (failing[i].passed == *record) known.entries[i].rate = failing[i].rate;
  }
  // One shard is enough.
  if (campaign.shard.index > 1) return known;
  if (auto regressions = record != nullptr ? find_regressions(harness, *record) : std::nullopt) {
    known.regressions = std::move(*regressions);
  } else {
    known.warnings.emplace_back(
        "the known failures have no `Passed` line that fits them all and these cases, so a second bug that shrinks to "
        "one of them would go unseen. Append a file from known/ to get one");
  }
  return known;
}

}  // namespace roworacle::fuzz
