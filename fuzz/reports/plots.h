// The plots of report.html, as markup that needs no script.
#pragma once

#include <string>
#include <vector>

#include "fuzz/campaign/storage/counts.h"
#include "fuzz/campaign/storage/results.h"

namespace roworacle::fuzz {

// Cases a second, from the start to `seconds`.
std::string plot_throughput(const std::vector<Stint>& timeline, double seconds);

// How many of the moments have passed.
std::string plot_arrivals(std::vector<double> moments, double seconds);

// One bar for each name, the longest first.
std::string plot_bars(const Histogram& histogram);

}  // namespace roworacle::fuzz
