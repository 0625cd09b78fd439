// Certificates for the findings against another implementation. Like the other files of a campaign's folder, they are
// derived from its journal, so a merged or a resumed campaign has them too.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "fuzz/reports/report.h"

namespace roworacle::fuzz {

// Runs no engine in the calling process.
class FindingCertifier {
 public:
  explicit FindingCertifier(std::optional<std::filesystem::path> rowproof) : rowproof_(std::move(rowproof)) {}

  // Gives each such finding its certificate, which it writes into the folder and has checked. A fault of one becomes a
  // problem of the report. Without `rowproof` it makes none.
  void certify(Report& report, const std::filesystem::path& folder);

 private:
  std::optional<std::filesystem::path> rowproof_;
  // By path and grounds. A campaign's report is made many times.
  std::map<std::string, FindingCertificate> known_;
};

// Makes the folder's report, certifies its findings, and writes it.
Report publish_report(const Folder& folder, const ReportOptions& options, FindingCertifier& certifier);

}  // namespace roworacle::fuzz
