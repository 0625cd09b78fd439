// The queries of `.row` files, as a source of cases.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// Comments after a query of a finding, which say what the failure needs and the language cannot.
inline constexpr std::string_view kEarlierQueryMark = "  # an earlier query";
inline constexpr std::string_view kStarvedMark = "  # first on too few steps";
inline constexpr std::string_view kEasyMark = "  # easy by construction";

struct SuiteEntry {
  Query query;
  std::optional<Expectation> expectation;
  // "file:line"
  std::string place;
  // It is there only because the failure needs it to have been asked.
  bool is_earlier_query = false;
  // As in a TestCase and in a Case.
  bool starved_first = false;
  bool easy = false;
  // What stands between the query before and this one.
  std::string preamble;

  // It is a program that has been accepted once, so to reject it is a finding.
  bool expects_a_typing() const;
};

struct Suite {
  std::vector<SuiteEntry> entries;
  // Of the files' contents.
  std::string fingerprint;
};

// A file, every `.row` file below a folder, or standard input for "-". Throws on the first error in any of them.
Suite read_suite(const std::filesystem::path& path);

}  // namespace roworacle::fuzz
