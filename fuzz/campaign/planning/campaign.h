// What a campaign is: everything that decides its cases and their verdicts, and nothing about how fast it is run.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "fuzz/campaign/triage/fault.h"
#include "fuzz/generators/scope.h"
#include "oracle/protocol/conventions.h"

namespace roworacle::fuzz {

// Part `index` of `count`, from 1. It takes every `count`-th block.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;
};

// What each engine may spend on one case.
struct Steps {
  std::uint64_t implementation = 10'000'000;
  std::uint64_t reference = 2'000'000;
  std::uint64_t smt = 2'000'000;

  bool operator==(const Steps&) const = default;
};

// How the campaign was started, so that a finding can say how to run it again. It decides no verdict.
struct Launch {
  std::string working_folder;
  // Where rowfuzz and roworacle are. Empty if the PATH leads there.
  std::string programs;
  // Those that `rowfuzz shrink` needs to fail in the same way, quoted for a shell. Each has a space before it.
  std::string options;
};

struct Campaign {
  // The name of the implementation under test, and its command unless it is the optimized engine.
  std::string subject = "optimized";
  std::string command;
  // The command of the subject's baseline, if it has one.
  std::string before;
  // The name of the shipped adapter, if it is one. Both commands then begin with that, wherever the adapter is
  // installed.
  std::string adapter;
  std::uint64_t seed = 0;
  // For all shards together. Without it, only time, the exhaustive cases or the suite run out.
  std::optional<std::uint64_t> cases;
  // Goes through all cases up to this size, rather than drawing them.
  std::optional<std::uint64_t> exhaustive;
  // The fingerprint of the suite that the cases come from, if they do. The Plan sets it.
  std::string suite;
  Scope scope;
  // Of the subject and its baseline together. The cases that are drawn keep to them.
  protocol::Conventions conventions;
  Shard shard;
  // The Plan chooses one where this is 0.
  std::uint64_t block_size = 0;
  // The share of the cases whose emptiness claims go to Z3.
  double smt_share = 1;
  Steps steps;
  // These are counted, and are no findings.
  Faults tolerated;
  Launch launch;
  // Campaigns that have the same draw take their cases from one distribution, whatever their seeds. The Plan sets it.
  std::string draw;
};

}  // namespace roworacle::fuzz
