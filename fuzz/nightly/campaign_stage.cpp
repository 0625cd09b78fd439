#include <fmt/ranges.h>

#include <stdexcept>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/nightly/history.h"
#include "fuzz/nightly/logged_command.h"
#include "fuzz/nightly/stage.h"
#include "fuzz/reports/finding_file.h"

namespace roworacle::fuzz {
namespace {

NightFinding night_finding_of(const Group& group, const Campaign& campaign) {
  const Cause cause = group.finding.cause();
  const std::string fault(name_of(cause.symptom.fault));
  std::string by_cause = fmt::format("campaign {} {}", fault, cause.symptom.culprit);
  for (const std::string& trait : cause.traits) by_cause += " " + trait;
  const std::string& form = group.finding.form;
  const std::string path = finding_path(group);
  return {form.empty() ? by_cause : by_cause + " " + fingerprint(form),
          fault,
          render_finding(group, campaign, path),
          "campaign/" + path,
          group.is_known(),
          by_cause};
}

}  // namespace

void run_nights_campaign(const Night& night, Seconds time, std::size_t jobs, Stage& stage) {
  // A campaign that is this late has itself hung.
  constexpr Seconds kSlack{120};
  const std::filesystem::path log = night.folder / "campaign.log";
  const std::filesystem::path folder = night.folder / "campaign";
  std::vector<std::string> command = {night.programs / "rowfuzz", "run", "--out", folder};
  command.insert(command.end(), {"--seed", std::to_string(night.seed), "--jobs", std::to_string(jobs)});
  command.insert(command.end(), {"--seconds", fmt::format("{:.1f}", time.count())});
  if (night.known) command.insert(command.end(), {"--known", *night.known});
  GroupingOptions grouping;
  for (const std::filesystem::path& earlier : earlier_night_folders(night.folder)) {
    if (compare_with(earlier / "campaign", grouping))
      command.insert(command.end(), {"--compare", earlier / "campaign"});
  }

  const std::optional<int> status = run_logged(night, command, log, time + kSlack);
  if (status != 0 && status != 1 && !night.interrupted()) {
    stage.problem = "rowfuzz run did not finish:\n" + last_lines(log, 10);
  }
  const std::optional<Campaign> campaign = recorded_campaign(folder);
  if (!campaign) return;

  const Report& report = stage.campaign.emplace(make_report(Folder(folder, *campaign), {grouping}));
  stage.cases = report.counts.cases();
  stage.unknown = report.counts.unknown();
  stage.detail = fmt::format("{}, {} unknown", counted(stage.cases, "case"), with_commas(stage.unknown));
  for (const Group& group : report.groups) {
    if (!group.is_accepted()) stage.findings.push_back(night_finding_of(group, *campaign));
  }
}

void check_certificates(const Night& night, const std::filesystem::path& rowproof, Seconds time, Stage& stage) {
  if (!stage.campaign) return;
  const CheckedSample& sample = stage.certificates.emplace(check_sample(
      {stage.campaign->campaign, stage.cases, rowproof, night.folder / kCertificatesFolder, time}, night.deadline));
  for (const auto& [index, file, complaint] : sample.faulty) {
    const std::string statements = read_file(file);
    stage.findings.push_back({"certificate " + fingerprint(statements),
                              fmt::format("the certificate of case {} is faulty", index),
                              fmt::format("{}\n{}", complaint, statements), file.lexically_relative(night.folder)});
  }
  const bool checked_none = sample.accepted == 0 && sample.faulty.empty() && sample.unfinished > 0;
  if (checked_none && !night.interrupted()) throw std::runtime_error(rowproof.string() + " checked no certificate");
}

}  // namespace roworacle::fuzz
