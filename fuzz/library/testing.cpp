#include "roworacle/testing.h"

#include <algorithm>
#include <exception>
#include <optional>
#include <ostream>
#include <utility>

#include "fuzz/generators/cases.h"
#include "fuzz/library/access.h"
#include "fuzz/shrinker/complexity.h"
#include "fuzz/shrinker/shrinker.h"
#include "oracle/protocol/messages.h"

namespace roworacle::api {
namespace {

template <typename Names>
void require_among(const Names& known, const std::string& name, const std::string& role) {
  if (std::ranges::find(known, name) != known.end()) return;
  std::string message = "unknown " + role + " `" + name + "`; the known ones are";
  for (const std::string_view other : known) message.append(" ").append(other);
  throw InputError(message);
}

struct ResolvedScope {
  fuzz::Scope scope;
  protocol::Conventions conventions;
};

ResolvedScope resolve(const Scope& named) {
  if (named.queries.empty()) throw InputError("the scope has no query");
  fuzz::Scope scope{.features = {}, .queries = {}, .subtyping_only = true};
  for (const std::string& name : named.queries) {
    require_among(protocol::kQueryNames, name, "query");
    scope.queries.set(fuzz::query_kind_named(name).value());
  }
  for (const std::string& name : named.features) {
    require_among(protocol::kFeatureNames, name, "feature");
    scope.features.set(fuzz::feature_named(name).value());
  }
  return {scope, resolve_conventions(named.conventions)};
}

std::optional<Query> first_admitted(const ResolvedScope& within, fuzz::Choices& choices, int most_draws) {
  for (int i = 0; i < most_draws; ++i) {
    roworacle::Query query = fuzz::generate_case(choices, within.scope).query;
    if (within.conventions.admit(query)) return Access::wrap(std::move(query));
  }
  return std::nullopt;
}

Query draw(const ResolvedScope& within, std::uint64_t seed, std::uint64_t index) {
  constexpr int kMostDraws = 10'000;
  fuzz::SeededChoices choices(seed, index);
  if (std::optional<Query> query = first_admitted(within, choices, kMostDraws)) return std::move(*query);
  throw InputError("no query of the scope keeps to its conventions");
}

Verdict hear(Oracle& oracle, const Implementation& implementation, const Query& query) {
  Answer answer;
  try {
    answer = implementation(query);
  } catch (const std::exception& error) {
    return {.status = Verdict::Status::Wrong, .explanation = std::string("the implementation threw: ") + error.what()};
  }
  return oracle.check(query, answer);
}

// Keeps the verdict that each smaller query really got, since an implementation may not answer alike twice.
Finding shrunk(Finding finding, const ResolvedScope& within, Oracle& oracle, const Implementation& implementation) {
  const Query original = finding.query;
  fuzz::shrink(Access::unwrap(original), within.scope, [&](const roworacle::Query& candidate) {
    if (!within.conventions.admit(candidate)) return false;
    const Query query = Access::wrap(candidate);
    Verdict verdict = hear(oracle, implementation, query);
    if (verdict.status != finding.verdict.status) return false;
    finding = {query, std::move(verdict)};
    return true;
  });
  return finding;
}

}  // namespace

std::vector<std::string> all_features() {
  return {protocol::kCoreFeatureNames.begin(), protocol::kCoreFeatureNames.end()};
}

Scope everything() {
  return {{protocol::kQueryNames.begin(), protocol::kQueryNames.end()},
          {protocol::kFeatureNames.begin(), protocol::kFeatureNames.end()}};
}

Query generate(const Scope& scope, std::uint64_t seed) { return draw(resolve(scope), seed, 0); }

Query query_from_bytes(const Scope& scope, std::span<const std::uint8_t> bytes) {
  constexpr int kMostDraws = 4;
  const ResolvedScope within = resolve(scope);
  fuzz::ByteChoices choices(bytes);
  std::optional<Query> query = first_admitted(within, choices, kMostDraws);
  // Once the bytes have run out, each further draw would break the conventions in the same way.
  return query ? std::move(*query) : draw(within, 0, 0);
}

// A shrinker whose every candidate is turned down goes through all of them.
std::vector<Query> simplifications(const Query& query, const Scope& scope) {
  constexpr std::size_t kMostSimplifications = 300;
  const ResolvedScope within = resolve(scope);
  const roworacle::Query syntax = Access::unwrap(query);
  const fuzz::Complexity complexity = fuzz::complexity_of(syntax);
  std::vector<Query> simpler;
  const auto collect = [&](const roworacle::Query& candidate) {
    if (fuzz::complexity_of(candidate) < complexity && within.conventions.admit(candidate)) {
      simpler.push_back(Access::wrap(candidate));
    }
    return false;
  };
  fuzz::shrink(syntax, within.scope, collect, kMostSimplifications);
  return simpler;
}

Report validate(const Implementation& implementation, const Scope& scope, std::uint64_t cases, std::uint64_t seed,
                Limits limits) {
  const ResolvedScope resolved = resolve(scope);
  Oracle oracle(limits, scope.conventions);
  Report report;
  for (std::uint64_t index = 0; index < cases && !report.finding; ++index) {
    const Query query = draw(resolved, seed, index);
    const Verdict verdict = hear(oracle, implementation, query);
    if (verdict.failed()) {
      report.finding = shrunk({query, verdict}, resolved, oracle, implementation);
    } else {
      ++(verdict.status == Verdict::Status::Ok ? report.confirmed : report.unknown);
    }
  }
  return report;
}

std::ostream& operator<<(std::ostream& out, const Report& report) {
  out << report.confirmed << " confirmed, " << report.unknown << " unknown";
  if (report.finding) out << ", then a finding:\n" << report.finding->query << '\n' << report.finding->verdict;
  return out;
}

}  // namespace roworacle::api
