#include "fuzz/reports/plots.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "fuzz/reports/report.h"
#include "oracle/output/junit.h"

namespace roworacle::fuzz {
namespace {

// The plotted area, inside a picture of 480 by 200.
constexpr double kLeft = 56;
constexpr double kWidth = 412;
constexpr double kTop = 10;
constexpr double kHeight = 164;

constexpr std::size_t kMostIntervals = 60;
constexpr double kShortestAxis = 0.1;

// From `seconds` on, the curve is at `value`.
struct Level {
  double seconds;
  double value;
};

// The least round number from `value` up whose half is a whole number.
std::uint64_t axis_top(double value) {
  for (std::uint64_t decade = 1;; decade *= 10) {
    for (const std::uint64_t factor : {2U, 4U, 6U, 8U, 10U}) {
      if (static_cast<double>(factor * decade) >= value) return factor * decade;
    }
  }
}

std::string plot_levels(const std::vector<Level>& levels, double seconds, std::string_view title) {
  const std::uint64_t top = axis_top(std::ranges::max(levels, {}, &Level::value).value);
  const auto x = [&](double moment) { return kLeft + kWidth * std::min(1.0, moment / seconds); };
  const auto y = [&](double value) { return kTop + kHeight * (1 - value / static_cast<double>(top)); };

  std::string svg = fmt::format(R"(<svg viewBox="0 0 480 200" role="img" aria-label="{}">)", title);
  for (const std::uint64_t value : {std::uint64_t{0}, top / 2, top}) {
    const double height = y(static_cast<double>(value));
    svg += fmt::format(R"(<path class="grid" d="M{} {:.1f}h{}"/><text x="{}" y="{:.1f}" text-anchor="end">{}</text>)",
                       kLeft, height, kWidth, kLeft - 6, height + 4, with_commas(value));
  }
  for (const auto& [share, anchor] : {std::pair{0.0, "start"}, {0.5, "middle"}, {1.0, "end"}}) {
    svg += fmt::format(R"(<text x="{:.1f}" y="192" text-anchor="{}">{}</text>)", x(share * seconds), anchor,
                       duration_text(share * seconds));
  }
  std::string curve = fmt::format("M{} {:.1f}", kLeft, y(levels.front().value));
  for (const Level& level : levels) curve += fmt::format("H{:.1f}V{:.1f}", x(level.seconds), y(level.value));
  curve += fmt::format("H{:.1f}", x(seconds));
  return svg + fmt::format(R"(<path class="area" d="{0}V{1:.1f}H{2}Z"/><path class="curve" d="{0}"/></svg>)", curve,
                           y(0), kLeft);
}

}  // namespace

std::string plot_throughput(const std::vector<Stint>& timeline, double seconds) {
  seconds = std::max(seconds, kShortestAxis);
  std::vector<Level> levels(std::clamp<std::size_t>(timeline.size(), 1, kMostIntervals));
  const double interval = seconds / static_cast<double>(levels.size());
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const double from = interval * static_cast<double>(i);
    double cases = 0;
    for (const Stint& stint : timeline) {
      const double overlap = std::min(stint.ended, from + interval) - std::max(stint.began, from);
      if (overlap > 0) cases += static_cast<double>(stint.cases) * overlap / (stint.ended - stint.began);
    }
    levels[i] = {from, cases / interval};
  }
  return plot_levels(levels, seconds, "Cases a second over time");
}

std::string plot_arrivals(std::vector<double> moments, double seconds) {
  std::ranges::sort(moments);
  std::vector<Level> levels = {{0, 0}};
  for (const double moment : moments) levels.push_back({moment, levels.back().value + 1});
  return plot_levels(levels, std::max(seconds, kShortestAxis), "Findings over time");
}

std::string plot_bars(const Histogram& histogram) {
  std::vector<std::pair<std::string, std::uint64_t>> bars(histogram.entries.begin(), histogram.entries.end());
  std::ranges::sort(bars, [](const auto& left, const auto& right) {
    return left.second != right.second ? left.second > right.second : left.first < right.first;
  });
  std::string table = R"(<table class="bars">)";
  for (auto& [name, count] : bars) {
    std::ranges::replace(name, '_', ' ');
    const double share = static_cast<double>(count) / static_cast<double>(std::max<std::uint64_t>(1, bars[0].second));
    const std::string bar = count == 0 ? "" : fmt::format(R"(<div style="width:{:.1f}%"></div>)", 100 * share);
    table += fmt::format("<tr><th>{}</th><td>{}</td><td>{}</td></tr>\n", escape_xml(name), with_commas(count), bar);
  }
  return table + "</table>";
}

}  // namespace roworacle::fuzz
