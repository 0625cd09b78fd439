// Puts the statements of one file after another before the judge, and counts the outcomes.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/certificates/certifier.h"
#include "oracle/cli/certificate_folder.h"
#include "oracle/cli/commands.h"
#include "oracle/judge.h"
#include "reference/syntax/reader.h"

namespace roworacle::cli {

struct Totals {
  // For each Status.
  std::array<std::size_t, 4> verdicts{};
  std::size_t errors = 0;
  // With --certificates: those written, and those that were due and could not be made.
  std::size_t certificates = 0;
  std::size_t missing_certificates = 0;

  std::size_t count(Status status) const { return verdicts.at(static_cast<std::size_t>(status)); }
  std::size_t queries() const { return verdicts[0] + verdicts[1] + verdicts[2] + verdicts[3]; }
  Totals& operator+=(const Totals& other);
};

// What became of a query's certificate. Without --certificates, both texts are empty.
struct Certified {
  std::string path;
  std::string why_none;
  // One was due.
  bool is_missing = false;
};

// Where a run's outcomes go.
class Report {
 public:
  Report() = default;
  Report(const Report&) = delete;
  Report& operator=(const Report&) = delete;
  virtual ~Report() = default;

  // Adds nothing when it throws OutOfBudget, as the printer may.
  virtual void add_verdict(const QueryStatement& statement, const Verdict& verdict, const Certified& certified) = 0;
  // The text is ready for standard error.
  virtual void add_error(std::string_view text) = 0;
};

class Session {
 public:
  enum class Expectations : bool { Optional, Required };

  // Throws FileError, as the next two do when a certificate cannot be written.
  Session(const Options& options, Expectations expectations, Report& report);

  // Both go on after an error in the input.
  Totals run_file(const std::string& path);
  Totals run(Source source);

 private:
  // Whether a `let` is known to have no type.
  enum class Rejection : bool { Open, Certain };

  Totals run_statements(Source source);
  void declare(const DeclarationPtr& declaration);
  void ask(const QueryStatement& statement);
  void reject(std::string_view text);
  Verdict decide(const Query& query, const Panel& panel, const std::optional<Expectation>& expectation);
  Certified certify(const QueryStatement& statement, Verdict& verdict, CertificateFolder& folder);
  const Expression* find_untyped_name(const Expression& expression) const;

  Panel panel_;
  Expectations expectations_;
  Report& report_;
  Judge judge_;
  std::optional<CertificateFolder> folder_;
  certificates::Certifier certifier_;
  // Of the current file.
  Totals totals_;
  absl::flat_hash_map<DeclarationPtr, Rejection> untyped_;
};

// Says so on standard error when there was nothing to check.
ExitStatus conclude(const Totals& totals, Output& output);

}  // namespace roworacle::cli
