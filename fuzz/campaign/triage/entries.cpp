#include "fuzz/campaign/triage/entries.h"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <sstream>
#include <utility>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/campaign/triage/sampling.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

bool reads(std::istream& words, std::string_view wanted) {
  std::string word;
  return words >> word && word == wanted;
}

std::optional<FailureRate> parse_rate(const std::string& line) {
  std::istringstream words(line);
  FailureRate rate;
  std::string fault;
  const bool is_rate = reads(words, "#") && reads(words, "Rate:") && words >> rate.failures >> fault &&
                       reads(words, "in") && words >> rate.cases && reads(words, "cases") && reads(words, "of") &&
                       reads(words, "draw") && words >> rate.draw;
  return is_rate && rate.cases > 0 ? std::optional(rate) : std::nullopt;
}

std::optional<PassRecord> parse_pass_record(const std::string& line) {
  std::istringstream words(line);
  PassRecord record;
  std::uint32_t features = 0;
  std::uint32_t queries = 0;
  std::string cases;
  const bool is_record = reads(words, "#") && reads(words, "Passed:") && reads(words, "seed") && words >> record.seed &&
                         reads(words, "scope") && words >> features >> queries && reads(words, "cases") &&
                         words >> cases;
  const std::optional<EarlyPasses> passes = is_record ? parse_passes(cases) : std::nullopt;
  if (!passes) return std::nullopt;
  record.features = Features::with_bits(features);
  record.queries = QueryKinds::with_bits(queries);
  record.passes = *passes;
  if (reads(words, "beside")) record.known.assign(std::istream_iterator<std::string>(words), {});
  return record;
}

std::optional<Query> query_in(std::string_view text) {
  try {
    return read_query(text).query;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void read_comments(const std::string& text, FindingEntry& entry) {
  constexpr std::string_view kItem = "# | ";
  std::istringstream lines(text);
  std::vector<Query>* list = nullptr;
  for (std::string line; std::getline(lines, line);) {
    line.erase(line.find_last_not_of(" \t\r") + 1);
    line.erase(0, line.find_first_not_of(" \t"));
    // What came before belongs to a finding whose query has been taken out.
    if (line.starts_with("# Finding: ")) entry = {};
    if (line.starts_with(kItem)) {
      if (auto query = list != nullptr ? query_in(line.substr(kItem.size())) : std::nullopt) list->push_back(*query);
      continue;
    }
    const auto is = [&](std::string_view heading) { return line == fmt::format("# {}", heading); };
    list = is(kAlikeHeading) ? &entry.alike : is(kSuiteHeading) ? &entry.suite_queries : nullptr;
    if (auto cause = parse_cause(line)) entry.causes.push_back(std::move(*cause));
    if (auto rate = parse_rate(line)) entry.rate = std::move(rate);
    if (const auto record = parse_pass_record(line)) entry.passed = record;
  }
}

}  // namespace

std::string describe(const FailureRate& rate, Fault fault) {
  return fmt::format("Rate: {} {} in {} cases of draw {}", rate.failures, name_of(fault), rate.cases, rate.draw);
}

std::string short_fingerprint(const std::string& query) { return fingerprint(query).substr(6); }

std::string describe(const PassRecord& record) {
  std::string text = fmt::format("Passed: seed {} scope {} {} cases {}", record.seed, record.features.bits(),
                                 record.queries.bits(), text_of(record.passes));
  if (!record.known.empty()) text += " beside";
  for (const std::string& entry : record.known) text += " " + entry;
  return text;
}

bool looks_like_annotation(std::string_view text) {
  const std::initializer_list<std::string_view> signs = {
      kAlikeHeading, kSuiteHeading, "Cause:", "Rate:", "Passed:", "Finding:"};
  return std::ranges::any_of(signs, [&](std::string_view sign) { return text.find(sign) != std::string_view::npos; });
}

bool FindingEntry::has_form(const Symptom& symptom) const {
  return has_forms(symptom.fault) && history.empty() && !statement.starved_first;
}

std::vector<FindingEntry> read_finding_entries(const std::filesystem::path& path) {
  std::vector<FindingEntry> entries;
  FindingEntry next;
  for (SuiteEntry& statement : read_suite(path).entries) {
    read_comments(statement.preamble, next);
    if (statement.is_earlier_query) {
      next.history.push_back({statement.query, statement.starved_first});
    } else {
      next.statement = std::move(statement);
      entries.push_back(std::exchange(next, {}));
    }
  }
  return entries;
}

}  // namespace roworacle::fuzz
