#include "fuzz/cli/options.h"

#include <fmt/core.h>

#include <charconv>
#include <cstddef>
#include <filesystem>
#include <random>
#include <sstream>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "fuzz/reports/finding_file.h"

namespace roworacle::fuzz {
namespace {

constexpr std::uint64_t kMostJobs = 1024;
constexpr std::uint64_t kMostShards = 1'000'000;

template <typename Number>
std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

[[noreturn]] void reject(const std::string& option, std::string_view text, std::string_view wanted) {
  throw CLI::ValidationError(fmt::format("{}: '{}' is not {}", option, text, wanted));
}

CLI::Option* add_text(CLI::App& command, const std::string& name, const std::string& help, const std::string& form,
                      const std::function<void(const std::string&)>& take) {
  return command.add_option_function<std::string>(name, take, help)->type_name(form);
}

template <typename Enum, std::size_t Count>
void add_names(CLI::App& command, const std::string& option, const std::string& help, EnumSet<Enum, Count>& set,
               EnumSet<Enum, Count> core, std::optional<Enum> (*named)(std::string_view)) {
  const std::string with_default = fmt::format("{} (default: {})", help, set == core ? "core" : "everything");
  add_text(command, option, with_default, "LIST", [option, &set, core, named](const std::string& list) {
    set = {};
    std::istringstream names(list);
    for (std::string name; std::getline(names, name, ',');) {
      if (const std::optional<Enum> value = named(CLI::detail::trim(name))) {
        set.set(*value);
      } else if (name == "core") {
        set = set | core;
      } else if (name == "everything") {
        set = EnumSet<Enum, Count>::all();
      } else {
        std::string choices = "one of core, everything";
        for (std::size_t i = 0; i < Count; ++i) choices += fmt::format(", {}", name_of(static_cast<Enum>(i)));
        reject(option, name, choices);
      }
    }
  });
}

}  // namespace

CLI::Option* add_whole_number(CLI::App& command, const std::string& name, const std::string& help,
                              const std::function<void(std::uint64_t)>& take, std::uint64_t least, std::uint64_t most) {
  return add_text(command, name, help, "N", [=](const std::string& text) {
    const auto number = parse_number<std::uint64_t>(text);
    if (!number || *number < least || *number > most) {
      reject(name, text, fmt::format("a whole number from {} to {}", least, most));
    }
    take(*number);
  });
}

CLI::Option* add_seconds(CLI::App& command, const std::string& name, const std::string& help,
                         const std::function<void(Seconds)>& take) {
  return add_text(command, name, help, "N", [=](const std::string& text) {
    const double seconds = parse_number<double>(text).value_or(0);
    const bool is_sensible = seconds > 0 && seconds <= 1e9;
    if (!is_sensible) reject(name, text, "a positive number of seconds");
    take(Seconds(seconds));
  });
}

CLI::Option* add_path(CLI::App& command, const std::string& name, const std::string& form, const std::string& help,
                      std::optional<std::filesystem::path>& path) {
  return add_text(command, name, help, form, [&path](const std::string& text) { path = text; });
}

void add_jobs_option(CLI::App& command, const std::string& help, std::size_t& jobs) {
  add_whole_number(command, "--jobs", help, [&](std::uint64_t n) { jobs = n; }, 1, kMostJobs);
}

void add_seed_option(CLI::App& command, std::optional<std::uint64_t>& seed) {
  add_whole_number(
      command, "--seed", "Decides the cases (default: one is drawn and recorded)", [&](std::uint64_t n) { seed = n; },
      0);
}

std::uint64_t draw_seed() { return std::random_device()(); }

void add_shard_option(CLI::App& command, Shard& shard) {
  add_text(command, "--shard", "Run part I of N, as in 2/4", "I/N", [&](const std::string& text) {
    const std::size_t slash = text.find('/');
    shard.index = parse_number<std::uint64_t>(text.substr(0, slash)).value_or(0);
    shard.count = slash == std::string::npos ? 0 : parse_number<std::uint64_t>(text.substr(slash + 1)).value_or(0);
    if (shard.index < 1 || shard.index > shard.count || shard.count > kMostShards) {
      reject("--shard", text, fmt::format("I/N with 1 <= I <= N <= {}", kMostShards));
    }
  });
}

void add_scope_options(CLI::App& command, Scope& scope) {
  add_names(command, "--features", "Use only these, as in records,negation or core,tuples", scope.features,
            kCoreFeatures, feature_named);
  add_names(command, "--queries", "Ask only these kinds, as in subtype,tally or core,fetch", scope.queries,
            kCoreQueries, query_kind_named);
}

void add_engine_options(CLI::App& command, Campaign& campaign) {
  const std::string help = fmt::format("The share of emptiness claims put to Z3 (default: {})", campaign.smt_share);
  add_text(command, "--smt-share", help, "0..1", [&](const std::string& text) {
    campaign.smt_share = parse_number<double>(text).value_or(-1);
    const bool is_share = campaign.smt_share >= 0 && campaign.smt_share <= 1;
    if (!is_share) reject("--smt-share", text, "a number from 0 to 1");
  });
  add_whole_number(command, "--steps", "What each engine may spend on one case",
                   [&](std::uint64_t steps) { campaign.steps = {steps, steps, steps}; });
}

void add_limit_options(CLI::App& command, Limits& limits) {
  add_seconds(command, "--hang-seconds",
              fmt::format("A case that takes longer is a hang (default: {:g})", limits.case_time.count()),
              [&](Seconds seconds) { limits.case_time = seconds; });
  add_whole_number(
      command, "--memory", fmt::format("MiB that the engines may take (default: {})", limits.memory_bytes >> 20),
      [&](std::uint64_t mebibytes) { limits.memory_bytes = mebibytes << 20; }, 128, 1 << 24);
}

void add_report_options(CLI::App& command, ReportOptions& report) {
  GroupingOptions& grouping = report.grouping;
  const auto read_earlier = [&](const std::vector<std::string>& folders) {
    for (const std::string& folder : folders) {
      if (!compare_with(folder, grouping)) reject("--compare", folder, "a campaign's folder");
    }
  };
  command
      .add_option_function<std::vector<std::string>>("--compare", read_earlier,
                                                     "Mark as known what this earlier campaign found (may be repeated)")
      ->type_name("DIR")
      ->allow_extra_args(false);
  add_whole_number(command, "--groups",
                   fmt::format("Join similar findings beyond this many (default: {})", grouping.most_groups),
                   [&](std::uint64_t most) { grouping.most_groups = most; });
  add_whole_number(
      command, "--require", "Fail unless the answers to this many cases were confirmed",
      [&](std::uint64_t least) { report.required = least; }, 0);
}

}  // namespace roworacle::fuzz
