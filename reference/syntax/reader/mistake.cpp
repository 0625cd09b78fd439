#include "reference/syntax/reader/mistake.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>

#include "reference/syntax/unicode.h"

namespace roworacle::reader {
namespace {

constexpr std::size_t kLongestCitation = 40;

// The fewest insertions, deletions, replacements and swaps of neighbours, whatever the letters' case.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::array<std::array<std::size_t, kLongestCitation + 1>, kLongestCitation + 1> cost;
  const auto same = [&](std::size_t i, std::size_t j) {
    return absl::ascii_tolower(from[i - 1]) == absl::ascii_tolower(to[j - 1]);
  };
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[from.size()][to.size()];
}

}  // namespace

void throw_mistake(std::string_view where, fmt::string_view format, fmt::format_args arguments) {
  throw Mistake{where, fmt::vformat(format, arguments)};
}

void fail_nested_bound(std::string_view keyword) {
  fail(keyword, "{} is a query, and cannot stand inside another; ask it first, and write its answer here",
       cite(keyword));
}

std::string cite(std::string_view text) {
  std::string cited = "`";
  while (!text.empty() && cited.size() <= kLongestCitation) {
    const auto [code, length] = first_character(text);
    append_utf8(cited, is_visible(code) ? code : U' ');
    text.remove_prefix(length);
  }
  return cited + (text.empty() ? "`" : "...`");
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates) {
  if (name.size() > kLongestCitation) return "";
  std::string_view best;
  std::size_t least = (name.size() + 1) / 3 + 1;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() > kLongestCitation || candidate == name) continue;
    const bool lengthened = candidate.size() >= 3 && name.starts_with(candidate);
    const std::size_t distance = std::min(edit_distance(name, candidate), lengthened ? 2 : kLongestCitation);
    // Candidates may come from a hash table, so a tie goes to the first in the alphabet.
    if (distance < least || (distance == least && !best.empty() && candidate < best)) {
      best = candidate;
      least = distance;
    }
  }
  return best.empty() ? "" : "; did you mean " + cite(best) + "?";
}

}  // namespace roworacle::reader
