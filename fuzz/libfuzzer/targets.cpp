#include "fuzz/libfuzzer/targets.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <variant>
#include <vector>

#include "fuzz/generators/cases.h"
#include "fuzz/generators/families/programs/tree.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/unfolding.h"

namespace roworacle::fuzz {
namespace {

constexpr Scope without_programs() {
  Scope scope;
  scope.queries.set(QueryKind::Program, false);
  return scope;
}

constexpr auto kFuzzTargets = std::to_array<FuzzTarget>({
    {"differential", without_programs()},
    {"programs", Scope{.queries = {QueryKind::Program}}},
    {"reader", std::nullopt},
});

// Steps rather than seconds, so that an input does the same on every machine. They are few: coverage grows with the
// number of inputs that are tried.
constexpr Panel kFuzzingPanel = {.smt_after_witness = false,
                                 .implementation_steps = 500'000,
                                 .reference_steps = 200'000,
                                 .smt_steps = 200'000,
                                 .literal = kLiteralOnSmallCases};

Case case_of(const Scope& scope, Bytes bytes) {
  ByteChoices choices(bytes);
  return generate_case(choices, scope);
}

bool same_expectations(const std::optional<Expectation>& left, const std::optional<Expectation>& right) {
  if (!left || !right || left->index() != right->index()) return !left && !right;
  if (std::holds_alternative<Term>(*left)) return unfold_alike(std::get<Term>(*left), std::get<Term>(*right));
  return print(*left) == print(*right);
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() { return kFuzzTargets; }

const FuzzTarget* fuzz_target_named(std::string_view name) {
  const auto* const found = std::ranges::find(kFuzzTargets, name, &FuzzTarget::name);
  return found != kFuzzTargets.end() ? found : nullptr;
}

std::string decode(const FuzzTarget& target, Bytes bytes) {
  if (!target.scope) return {bytes.begin(), bytes.end()};
  const Case decoded = case_of(*target.scope, bytes);
  return print_statements(decoded.query) + (decoded.planted ? "# planted: " + print(*decoded.planted) + '\n' : "");
}

std::optional<std::string> check_engines(Judge& judge, const Scope& scope, Bytes bytes) {
  const Case decoded = case_of(scope, bytes);
  const Verdict verdict =
      judge.decide(decoded.query, kFuzzingPanel, std::nullopt, decoded.planted ? &*decoded.planted : nullptr);
  if (verdict.status != Status::Ok && verdict.status != Status::Unknown) {
    return fmt::format("{}: {}", name_of(verdict.status), verdict.explanation);
  }
  if (!is_denial(verdict.answer) || !is_wrong_to_reject(decoded, verdict.type_error)) return std::nullopt;
  return "incomplete: it rejects a program that was built to have a type";
}

std::optional<std::string> check_round_trip(const Query& query, const std::optional<Expectation>& expectation) {
  const std::string printed = print_statements(query, expectation);
  try {
    const QueryStatement again = read_query(printed);
    const std::vector<Term> terms = all_terms_of(query);
    // The printer may tie a knot elsewhere, so terms are compared as trees. On the same terms, the texts then show
    // whether all else is the same.
    if (std::ranges::equal(terms, all_terms_of(again.query), unfold_alike) &&
        same_expectations(expectation, again.expectation) &&
        print_statements(with_all_terms(again.query, terms), expectation) == printed) {
      return std::nullopt;
    }
    return fmt::format("it prints as\n{}which reads back as another query:\n{}", printed,
                       print_statements(again.query, again.expectation));
  } catch (const InputError& error) {
    return fmt::format("it prints as\n{}which does not read back:\n{}", printed, error.what());
  }
}

std::optional<std::string> check_reader(Bytes bytes) {
  Reader reader("input", {bytes.begin(), bytes.end()});
  while (const std::optional<Statement> statement = reader.next()) {
    if (const auto* diagnostic = std::get_if<Diagnostic>(&*statement)) {
      if (diagnostic->message.empty() || !render(*diagnostic).starts_with("input:"))
        return "an error has no place or no message";
    }
    const auto* query = std::get_if<QueryStatement>(&*statement);
    try {
      if (auto fault = query != nullptr ? check_round_trip(query->query, query->expectation) : std::nullopt)
        return fault;
    } catch (const OutOfBudget&) {
      // The query is nested too deeply for this stack.
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace roworacle::fuzz
