// The queries of `.row` files, as a source of cases.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// A finding has this comment after each query that is there only because the failure needs it to have been asked.
inline constexpr std::string_view kEarlierQueryMark = "  # an earlier query";

struct SuiteEntry {
  Query query;
  std::optional<Expectation> expectation;
  // "file:line"
  std::string place;
  bool is_earlier_query = false;
};

struct Suite {
  std::vector<SuiteEntry> entries;
  // Of the files' contents.
  std::string fingerprint;
};

// A file, every `.row` file below a folder, or standard input for "-". Throws on the first error in any of them.
Suite read_suite(const std::filesystem::path& path);

}  // namespace roworacle::fuzz
