// The options that several commands share. Each writes straight into its target, which must outlive the parsing.
#pragma once

#include <CLI/CLI.hpp>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/isolation/isolation.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {

// Decimal digits alone, so that "-1" does not wrap and "010" is ten.
CLI::Option* add_whole_number(CLI::App& command, const std::string& name, const std::string& help,
                              const std::function<void(std::uint64_t)>& take, std::uint64_t least = 1,
                              std::uint64_t most = std::numeric_limits<std::uint64_t>::max());
CLI::Option* add_seconds(CLI::App& command, const std::string& name, const std::string& help,
                         const std::function<void(Seconds)>& take);
CLI::Option* add_path(CLI::App& command, const std::string& name, const std::string& form, const std::string& help,
                      std::optional<std::filesystem::path>& path);

void add_jobs_option(CLI::App& command, const std::string& help, std::size_t& jobs);
void add_seed_option(CLI::App& command, std::optional<std::uint64_t>& seed);
std::uint64_t draw_seed();
void add_shard_option(CLI::App& command, Shard& shard);

// --features and --queries. The scope holds their defaults, which are the core or everything.
void add_scope_options(CLI::App& command, Scope& scope);
// --smt-share and --steps
void add_engine_options(CLI::App& command, Campaign& campaign);
// --hang-seconds and --memory
void add_limit_options(CLI::App& command, Limits& limits);
// --compare, --groups and --require
void add_report_options(CLI::App& command, ReportOptions& report);

}  // namespace roworacle::fuzz
