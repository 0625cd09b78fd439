#include "tests/fuzz/campaign/fixture.h"

#include <cstdlib>
#include <memory>
#include <utility>

#include "fuzz/campaign/storage/files.h"

namespace roworacle::fuzz {
namespace {

class Saboteur final : public Implementation {
 public:
  explicit Saboteur(Sabotage sabotage) : sabotage_(std::move(sabotage)) {}
  std::string name() const override { return "saboteur"; }
  Claim answer(const Query& query, Budget& budget) override {
    Claim claim = engine_->answer(query, budget);
    sabotage_(query, claim);
    return claim;
  }

 private:
  Sabotage sabotage_;
  std::unique_ptr<Implementation> engine_ = make_optimized_implementation();
};

}  // namespace

Subject sabotaged(const Sabotage& sabotage) {
  return {[sabotage] { return std::make_unique<Saboteur>(sabotage); }};
}

Sabotage always_answering(bool answer, Feature feature) {
  return [=](const Query& query, Claim& claim) {
    if (features_of(query).has(feature)) claim = {.answer = answer};
  };
}

Sabotage on_meeting(Feature feature, const std::function<void()>& mishap) {
  return [=](const Query& query, Claim&) {
    if (features_of(query).has(feature)) mishap();
  };
}

Campaign short_campaign(std::uint64_t cases) {
  const Features features{Feature::Records, Feature::OpenRecords, Feature::Arrows, Feature::StringLiterals};
  return {.seed = 1, .cases = cases, .scope = {features, {QueryKind::Relation}}, .smt_share = 0};
}

CampaignTest::CampaignTest() {
  std::string pattern = (std::filesystem::temp_directory_path() / "campaign-test-XXXXXX").string();
  scratch = mkdtemp(pattern.data());
}

CampaignTest::~CampaignTest() { std::filesystem::remove_all(scratch); }

Report CampaignTest::run(const std::string& name, const Plan& plan, const Subject& subject, const RunOptions& options) {
  Folder folder(scratch / name, plan.campaign());
  Deadline deadline;
  with_harness(plan, subject, limits, deadline,
               [&](const Harness& harness) { run_campaign(harness, folder, options); });
  Report report = make_report(folder, {grouping});
  write_report(report, folder.path());
  return report;
}

std::filesystem::path CampaignTest::write(const std::string& name, const std::string& text) const {
  replace_file(scratch, name, text);
  return scratch / name;
}

std::map<std::string, std::string> CampaignTest::findings_in(const std::string& name) const {
  std::map<std::string, std::string> texts;
  for (const auto& file : row_files_at(scratch / name / "findings")) texts[file.filename()] = read_file(file);
  return texts;
}

std::string CampaignTest::only_finding_in(const std::string& name) const {
  const auto texts = findings_in(name);
  EXPECT_EQ(texts.size(), 1U);
  return texts.empty() ? "" : texts.begin()->second;
}

testing::AssertionResult is_regression_test(const std::filesystem::path& path) {
  const Suite suite = read_suite(path);
  if (suite.entries.empty()) return testing::AssertionFailure() << "it has no query";
  Judge judge;
  for (const SuiteEntry& entry : suite.entries) {
    if (!entry.expectation) return testing::AssertionFailure() << entry.place << " has no expectation";
    const Verdict verdict = judge.decide(entry.query, {}, entry.expectation);
    if (verdict.status != Status::Ok) return testing::AssertionFailure() << entry.place << ": " << verdict.explanation;
  }
  return testing::AssertionSuccess();
}

}  // namespace roworacle::fuzz
