// Which of a campaign's first cases passed. A later run can put the same cases to a changed subject.
#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

struct EarlyPasses {
  static constexpr std::size_t kCases = 500;

  std::bitset<kCases> cases;
  // Of their queries, in any order. It shows whether a seed still draws the same ones.
  std::uint64_t digest = 0;

  // A later case is left out.
  void add(std::uint64_t index, const Query& query);
  // The two have no case in common.
  EarlyPasses& operator+=(const EarlyPasses& other);
  bool operator==(const EarlyPasses&) const = default;
};

// One word.
std::string text_of(const EarlyPasses& passes);
std::optional<EarlyPasses> parse_passes(std::string_view text);

}  // namespace roworacle::fuzz
