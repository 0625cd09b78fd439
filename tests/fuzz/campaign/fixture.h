// Runs campaigns against engines that are wrong on purpose.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <string>

#include "fuzz/campaign/running/runner.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {

// May change the claim, which is that of the optimized engine, or never return.
using Sabotage = std::function<void(const Query& query, Claim& claim)>;

// Each engine gets its own copy of the sabotage.
Subject sabotaged(const Sabotage& sabotage);
// Gives this answer to every relation that has the feature.
Sabotage always_answering(bool answer, Feature feature);
// Does this on every query that has the feature.
Sabotage on_meeting(Feature feature, const std::function<void()>& mishap);

// Of relations with few features, without Z3.
Campaign short_campaign(std::uint64_t cases);

class CampaignTest : public testing::Test {
 protected:
  CampaignTest();
  ~CampaignTest() override;

  // In a folder of this name, whose reports it writes.
  Report run(const std::string& name, const Plan& plan, const Subject& subject, const RunOptions& options = {});
  std::filesystem::path write(const std::string& name, const std::string& text) const;
  // The texts in findings/, by name.
  std::map<std::string, std::string> findings_in(const std::string& name) const;
  std::string only_finding_in(const std::string& name) const;

  std::filesystem::path scratch;
  Limits limits;
  GroupingOptions grouping;
};

// Whether each query at the path has an expectation, which the project's engines meet.
testing::AssertionResult is_regression_test(const std::filesystem::path& path);

}  // namespace roworacle::fuzz
