// Engines are timed through the judge, as users meet them: with the check of each witness, and starting cold.
#include "tests/bench/benchmarks.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "oracle/judge.h"
#include "reference/syntax/reader.h"
#include "tests/bench/families.h"

namespace roworacle::bench {
namespace {

using Text = std::function<std::string()>;

constexpr std::size_t kSmallRelations = 2'000;
// Alone, Z3 would spend most of its time on ever deeper problems for the few recursive types.
constexpr std::uint64_t kStepsOfZ3 = 1'000'000;

struct Subject {
  const char* name;
  Panel panel;
};
constexpr Subject kOptimized{"optimized", {.reference = false, .smt = false}};
constexpr std::array<Subject, 2> kCheckers{
    {{"reference", {.implementation = false, .smt = false}},
     {"smt", {.implementation = false, .reference = false, .smt_steps = kStepsOfZ3}}}};
// As campaigns ask.
constexpr std::array<Subject, 2> kPanels{
    {{"optimized+reference", {.smt = false}}, {"all", {.smt_after_witness = false}}}};

std::vector<QueryStatement> read_queries(std::string text) {
  std::vector<QueryStatement> queries;
  Reader reader("benchmark", std::move(text));
  while (const auto statement = reader.next()) {
    if (const auto* diagnostic = std::get_if<Diagnostic>(&*statement)) throw InputError(*diagnostic);
    queries.push_back(std::get<QueryStatement>(*statement));
  }
  return queries;
}

void time_reader(benchmark::State& state, const Text& write) {
  const std::string text = write();
  std::int64_t statements = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    for (Reader reader("benchmark", text); reader.next();) ++statements;
  }
  state.SetItemsProcessed(statements);
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
}

void time_judge(benchmark::State& state, const Text& write, const Panel& panel) {
  const std::vector<QueryStatement> queries = read_queries(write());
  Judge judge;
  // Z3 makes its context at first use.
  judge.decide(read_query("empty int").query, {.implementation = false, .reference = false, .smt = panel.smt});
  double unknown = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    judge.restart(make_optimized_implementation());
    for (const QueryStatement& statement : queries) {
      const Verdict verdict = judge.decide(statement.query, panel, statement.expectation);
      if (verdict.status == Status::Unknown) {
        ++unknown;
      } else if (verdict.status != Status::Ok) {
        return state.SkipWithError(verdict.explanation.c_str());
      }
    }
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(queries.size()));
  if (unknown > 0) state.counters["unknown"] = {unknown, benchmark::Counter::kAvgIterations};
}

// All three engines on the true relations only, so the rate is that of whole confirmations.
void time_confirmations(benchmark::State& state) {
  std::vector<QueryStatement> queries = read_queries(small_relations(kSmallRelations));
  Judge judge;
  std::erase_if(queries, [&](const QueryStatement& asked) { return judge.decide(asked.query, {}).witness != nullptr; });
  double exact = 0;
  double bounded = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    judge.restart(make_optimized_implementation());
    for (const QueryStatement& statement : queries) {
      const EmptinessClaims claims = judge.decide(statement.query, {}).emptiness_claims;
      exact += claims.confirmed_by_smt;
      bounded += claims.bounded_by_smt;
    }
  }
  state.counters["exact"] = {exact, benchmark::Counter::kIsRate};
  state.counters["bounded"] = {bounded, benchmark::Counter::kIsRate};
}

template <typename... Arguments>
void add(const std::string& name, const Arguments&... arguments) {
  benchmark::RegisterBenchmark(name.c_str(), arguments...)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime();
}

void add_family(const Family& family) {
  const auto add_sized = [&](const Subject& subject, std::size_t size) {
    Panel panel = subject.panel;
    panel.timeout = std::chrono::seconds(20);
    add(fmt::format("{}/{}/{}", subject.name, family.name, size), time_judge, Text(std::bind_front(family.write, size)),
        panel);
  };
  for (const std::size_t size : family.sizes) add_sized(kOptimized, size);
  for (const Subject& checker : kCheckers) add_sized(checker, family.checked_size);
  const std::size_t largest = family.sizes.back();
  add(fmt::format("reader/{}/{}", family.name, largest), time_reader, Text(std::bind_front(family.write, largest)));
}

}  // namespace

void register_benchmarks() {
  const Text small = std::bind_front(small_relations, kSmallRelations);
  add("reader/small", time_reader, small);
  for (const Subject& subject : {kOptimized, kCheckers[0], kCheckers[1], kPanels[0], kPanels[1]}) {
    add(fmt::format("{}/small", subject.name), time_judge, small, subject.panel);
  }
  add("all/emptiness-claims", time_confirmations);
  for (const Family& family : families()) add_family(family);
}

}  // namespace roworacle::bench
