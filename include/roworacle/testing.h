// Generated queries, and a small campaign against an implementation in the same process.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "roworacle/oracle.h"

namespace roworacle::api {

// What an implementation handles, in the names of the protocol. The functions below throw InputError for other names.
struct Scope {
  // "subtype", which is always written `s <= t`; "select", "delete", "extend", "domain", "apply", "tally"; and
  // beyond the core "fetch", "insert", "remove", "head", "tail", "put", "lookup", "simplify", "solvable",
  // "equivalent" (`s == t`), "empty", "disjoint", "assignable", "compatible", "lower", "upper".
  std::vector<std::string> queries = {"subtype"};
  // Such as "records", "tuples" or "dynamic". Unions and the named basic types need none.
  std::vector<std::string> features;
  // "empty-is-undefined", which `validate` holds the answers to, and "inhabited-arguments", which the queries keep to.
  std::vector<std::string> conventions = {};
};

// Those of the core, which are the same in every version. So no query of theirs has a form that is new to your code.
std::vector<std::string> all_features();

// Every query and feature that this version knows, and no convention.
Scope everything();

// Within one version of Roworacle, a seed gives the same query on every platform.
Query generate(const Scope& scope, std::uint64_t seed);

// For a coverage-guided fuzzer. Any bytes give a query of the scope, and within one version always the same one. Each
// byte is a choice of the generator, so most edits change one part of the query. Past the end, choices are the
// simplest.
Query query_from_bytes(const Scope& scope, std::span<const std::uint8_t> bytes);

// Queries of the scope that are one step simpler, boldest first. Taking such steps always comes to an end.
std::vector<Query> simplifications(const Query& query, const Scope& scope);

// Called on the caller's thread. An exception that it throws counts as a wrong answer.
using Implementation = std::function<Answer(const Query&)>;

struct Finding {
  Query query;
  Verdict verdict;
};

struct Report {
  // The cases that were confirmed, and those that were neither confirmed nor refuted.
  std::uint64_t confirmed = 0;
  std::uint64_t unknown = 0;
  // The first failure, shrunk. It ends the campaign.
  std::optional<Finding> finding;

  bool passed() const { return !finding && confirmed > 0; }
};

Report validate(const Implementation& implementation, const Scope& scope, std::uint64_t cases = 1000,
                std::uint64_t seed = 0, Limits limits = {});

std::ostream& operator<<(std::ostream& out, const Report& report);

}  // namespace roworacle::api
