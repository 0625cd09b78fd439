#include "fuzz/certification/sample.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <optional>
#include <system_error>
#include <variant>

#include "fuzz/campaign/planning/plan.h"
#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/storage/files.h"
#include "fuzz/certification/rowproof.h"
#include "fuzz/isolation/isolation.h"
#include "oracle/certificates/certifier.h"
#include "reference/syntax/printer.h"

namespace roworacle::fuzz {
namespace {

// A batch has one process for the engines and one for `rowproof`. The first is small, since the time may be short.
constexpr std::uint64_t kFirstBatch = 20;
constexpr std::uint64_t kLargestBatch = 200;
// More would most likely be the same fault again.
constexpr std::size_t kMostFaulty = 10;
// Each certificate that `rowproof` does not finish may cost a minute.
constexpr std::size_t kMostStalls = 3;
constexpr std::uint64_t kProofStepsPerStep = 10;

// What a batch tells of a case: one of these, its index, and for a fault the reason.
constexpr char kCaseCertified = 'C';
constexpr char kCaseUnfinished = 'U';
constexpr char kCaseFaulty = 'F';

// Steps of this length come to every case once, and any run of them is spread evenly.
std::uint64_t stride_over(std::uint64_t cases) {
  constexpr double kGoldenSection = 0.618;
  auto stride = static_cast<std::uint64_t>(static_cast<double>(cases) * kGoldenSection);
  while (std::gcd(stride, cases) != 1) ++stride;
  return stride;
}

class Sampler {
 public:
  Sampler(const SampleRequest& request, const Harness& harness, const Deadline& night)
      : request_(request), harness_(harness), night_(night), stride_(stride_over(request.cases)) {}

  CheckedSample run() {
    for (std::uint64_t batch = kFirstBatch; taken_ < request_.cases; batch = std::min(2 * batch, kLargestBatch)) {
      check(certify(std::min(batch, request_.cases - taken_)));
      if (harness_.deadline.passed() || night_.interrupted() || sample_.faulty.size() >= kMostFaulty) break;
    }
    return sample_;
  }

 private:
  static std::string name_of_case(std::uint64_t index, std::string_view extension) {
    return fmt::format("case-{}{}", index, extension);
  }
  std::filesystem::path certificate_at(std::uint64_t index) const {
    return request_.folder / name_of_case(index, ".cert");
  }

  // Returns the cases whose certificates are in the folder.
  std::vector<std::uint64_t> certify(std::uint64_t count) {
    std::vector<std::uint64_t> indexes(count);
    for (std::uint64_t& index : indexes) index = next_ = (next_ + stride_) % request_.cases;
    taken_ += count;

    std::vector<std::uint64_t> certified;
    const Listener listener = [&](const std::string& message) {
      const std::uint64_t index = std::stoull(message.substr(1));
      if (message.starts_with(kCaseCertified)) certified.push_back(index);
      if (message.starts_with(kCaseUnfinished)) ++sample_.unfinished;
      if (message.starts_with(kCaseFaulty)) keep_faulty(index, message.substr(message.find(' ') + 1));
    };
    const auto result = isolate({harness_.limits, [&] { return night_.interrupted(); }, listener},
                                [&](Beacon& beacon, const Listener& tell) {
                                  certify_here(indexes, beacon, tell);
                                  return std::string();
                                });
    const auto* death = std::get_if<Death>(&result);
    if (death == nullptr || night_.interrupted()) return certified;
    if (death->manner == Death::Manner::Hang || death->manner == Death::Manner::Memory) {
      ++sample_.unfinished;
    } else {
      keep_faulty(death->position, death->account);
    }
    return certified;
  }

  // A case without a verdict that is ok is the campaign's to report.
  void certify_here(const std::vector<std::uint64_t>& indexes, Beacon& beacon, const Listener& tell) const {
    using Outcome = certificates::Certificate::Outcome;
    Executor executor(harness_.judge, harness_.subject, beacon);
    certificates::Certifier certifier;
    const std::uint64_t steps = request_.campaign.steps.implementation;
    for (const std::uint64_t index : indexes) {
      beacon.position = index;
      TestCase test = harness_.plan.case_at(index);
      test.panel.lists_grounds = true;
      const CaseResult result = executor.execute(test);
      if (result.symptom || result.verdict.status != Status::Ok) continue;
      const certificates::Certificate certificate = certifier.certify(
          test.item.query, result.verdict, fmt::format("case {} of seed {}", index, request_.campaign.seed),
          Budget(std::min(steps, Budget::kUnlimited / kProofStepsPerStep) * kProofStepsPerStep));
      if (certificate.outcome == Outcome::Inapplicable) continue;
      if (certificate.outcome == Outcome::Made)
        replace_file(request_.folder, name_of_case(index, ".cert"), certificate.text);
      const char tag = certificate.outcome == Outcome::Made    ? kCaseCertified
                       : certificate.outcome == Outcome::Fault ? kCaseFaulty
                                                               : kCaseUnfinished;
      tell(fmt::format("{}{} {}", tag, index, certificate.reason));
    }
  }

  // A batch that is not accepted as a whole is taken apart, so that one file's crash or delay hides no other's
  // rejection.
  bool is_taken_apart(const ProofCheck& whole) const {
    if (whole.outcome == ProofCheck::Outcome::Accepted || sample_.faulty.size() >= kMostFaulty) return false;
    return whole.outcome == ProofCheck::Outcome::Rejected || (stalls_ < kMostStalls && !night_.interrupted());
  }

  void check(const std::vector<std::uint64_t>& indexes) {
    if (indexes.empty()) return;
    std::vector<std::filesystem::path> files;
    files.reserve(indexes.size());
    for (const std::uint64_t index : indexes) files.push_back(certificate_at(index));
    const ProofCheck whole = check_with(request_.rowproof, files);
    for (const std::uint64_t index : indexes) {
      const bool looks_closer = is_taken_apart(whole);
      const ProofCheck own = looks_closer ? check_with(request_.rowproof, std::array{certificate_at(index)}) : whole;
      if (looks_closer && own.outcome == ProofCheck::Outcome::Rejected) {
        keep_faulty(index, own.complaint);
        continue;
      }
      if (looks_closer && own.outcome == ProofCheck::Outcome::Unfinished) ++stalls_;
      ++(own.outcome == ProofCheck::Outcome::Accepted ? sample_.accepted : sample_.unfinished);
      std::filesystem::remove(certificate_at(index));
    }
  }

  void keep_faulty(std::uint64_t index, const std::string& complaint) {
    const std::string name = name_of_case(index, ".row");
    replace_file(request_.folder, name, print_statements(harness_.plan.case_at(index).item.query));
    sample_.faulty.push_back({index, request_.folder / name, complaint});
  }

  const SampleRequest& request_;
  const Harness& harness_;
  const Deadline& night_;
  std::uint64_t stride_;
  std::uint64_t next_ = 0;
  std::uint64_t taken_ = 0;
  std::size_t stalls_ = 0;
  CheckedSample sample_;
};

}  // namespace

CheckedSample check_sample(const SampleRequest& request, const Deadline& deadline) {
  CheckedSample sample;
  if (request.cases == 0) return sample;
  make_folder(request.folder);
  Deadline own;
  own.shorten_to(request.time);
  with_harness(Plan(request.campaign), Subject{}, Limits{}, own,
               [&](const Harness& harness) { sample = Sampler(request, harness, deadline).run(); });
  // Only an empty one goes.
  std::error_code ignored;
  std::filesystem::remove(request.folder, ignored);
  return sample;
}

}  // namespace roworacle::fuzz
