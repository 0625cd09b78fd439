// What some cases exercised and how they ended. Counts only add up, so blocks and shards merge in any order.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "fuzz/campaign/running/executor.h"
#include "fuzz/campaign/storage/passes.h"

namespace roworacle::fuzz {

// A name that is not listed has the count 0.
struct Histogram {
  std::map<std::string, std::uint64_t, std::less<>> entries;

  void add(std::string_view name, std::uint64_t count = 1);
  std::uint64_t operator[](std::string_view name) const;
  std::uint64_t total() const;
  bool operator==(const Histogram&) const = default;
};

// "ok", "unknown", "unsupported", "preexisting" or the name of a fault.
std::string_view outcome_of(const CaseResult& result);

// The names in each histogram are those of summary.json.
struct Counts {
  // By outcome_of.
  Histogram verdicts;
  Histogram evidence;
  Histogram queries;
  Histogram unknown_queries;
  // The subject was right, by a witness or an exhaustive search.
  Histogram confirmed_queries;
  // Confirmed answers to `<=`, `>=`, `==` and `empty`.
  Histogram relations;
  // Those to each of the six relations, such as "disjoint_true", without `dynamic` and with it.
  Histogram static_relations;
  Histogram gradual_relations;
  // Emptiness claims, and what Z3 made of them.
  Histogram smt;
  // The cases that the literal engine got, and the evidence that it had for each.
  Histogram literal;
  // The cases that were hurried and missed their time, those that the baseline is known to have answered, and the
  // failures on which it had no say.
  Histogram replies;
  Histogram tally;
  Histogram solvable;
  Histogram programs;
  Histogram origins;
  Histogram constructs;
  // The cases that go beyond the core, those that do so in a type, and how they ended.
  Histogram extensions;
  // The cases with `dynamic`, and those of them that are unknown.
  Histogram gradual;
  // The failures that were shrunk to each form, by form_key. It is not in the summary.
  Histogram forms;
  EarlyPasses early_passes;

  void add(const TestCase& test, const CaseResult& result);

  std::uint64_t cases() const { return verdicts.total(); }
  std::uint64_t unknown() const { return verdicts["unknown"]; }
  // The cases on which an answer was confirmed, or that failed.
  std::uint64_t checked() const { return cases() - unknown() - verdicts["unsupported"]; }
  std::uint64_t failures() const { return checked() - verdicts["ok"] - verdicts["preexisting"]; }
  std::uint64_t confirmed() const { return confirmed_queries.total(); }
  // From 0 to 1, and 0 without any relation.
  double true_share() const;
  // With an entry for every name that could occur, so that a construct that never did shows. Beyond the core, that
  // goes only for what the scope has.
  Counts with_zeros(const Scope& scope) const;

  Counts& operator+=(const Counts& other);
  bool operator==(const Counts&) const = default;
};

inline constexpr std::array<std::pair<const char*, Histogram Counts::*>, 19> kHistograms = {{
    {"verdicts", &Counts::verdicts},
    {"evidence", &Counts::evidence},
    {"queries", &Counts::queries},
    {"unknown_queries", &Counts::unknown_queries},
    {"confirmed_queries", &Counts::confirmed_queries},
    {"relations", &Counts::relations},
    {"static_relations", &Counts::static_relations},
    {"gradual_relations", &Counts::gradual_relations},
    {"smt", &Counts::smt},
    {"literal", &Counts::literal},
    {"replies", &Counts::replies},
    {"tally", &Counts::tally},
    {"solvable", &Counts::solvable},
    {"programs", &Counts::programs},
    {"origins", &Counts::origins},
    {"constructs", &Counts::constructs},
    {"extensions", &Counts::extensions},
    {"gradual", &Counts::gradual},
    {"forms", &Counts::forms},
}};

}  // namespace roworacle::fuzz
