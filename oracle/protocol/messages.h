// The lines of the protocol, as the harness writes and reads them. schemas/protocol.schema.json describes them.
// Reading throws ProtocolError.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/protocol/conventions.h"
#include "oracle/verdict.h"
#include "reference/syntax/query.h"

namespace roworacle::protocol {

constexpr int kVersion = 1;

// All that an implementation can declare.
inline constexpr std::array<std::string_view, 23> kQueryNames = {
    "subtype",    "select", "delete",   "extend",     "domain",     "apply",  "tally",    "fetch",
    "insert",     "remove", "head",     "tail",       "put",        "lookup", "simplify", "solvable",
    "equivalent", "empty",  "disjoint", "assignable", "compatible", "lower",  "upper"};
inline constexpr std::array<std::string_view, 27> kFeatureNames = {
    "intersection",    "negation",      "atom-literals", "int-literals",
    "string-literals", "intervals",     "records",       "open-records",
    "optional-fields", "arrows",        "recursion",     "type-variables",
    "field-variables", "row-variables", "rows",          "field-types",
    "tuples",          "open-tuples",   "tuple-rests",   "lists",
    "improper-lists",  "any-list-ends", "cons",          "arities",
    "key-domains",     "record-rests",  "dynamic"};

// The core comes first in each. Every harness knows its names, and one may refuse any other outside `extensions`.
inline constexpr auto kCoreQueryNames = std::span(kQueryNames).first<7>();
inline constexpr auto kCoreFeatureNames = std::span(kFeatureNames).first<16>();

// The reply to `start`. Its queries and features are among the names above, and include those of its `extensions`.
struct Greeting {
  std::string name;
  std::string version;
  std::vector<std::string> queries;
  std::vector<std::string> features;
  // Unless it is empty: the only ones of those that a campaign draws when the user has not asked for more.
  std::vector<std::string> campaign_defaults;
  Conventions conventions;
  // No answer depends on an earlier query, so the process need not be restarted to be fresh.
  bool stateless = false;
  // It takes the command `describe`.
  bool describes = false;
  // It takes the command `print`.
  bool prints = false;
};

// What read_greeting throws for an implementation that says why it cannot start.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Reply {
  enum class Outcome : std::uint8_t { Answered, Unsupported, Unknown, Error };

  Outcome outcome = Outcome::Answered;
  std::optional<Answer> answer;
  // Without an answer.
  std::string reason;
  // The query and the answer in the implementation's own syntax, if it gave those.
  std::string native;
  std::string native_answer;
};

// The reply to `print`. A part is empty unless it was given as text.
struct Printout {
  std::string native;
  std::string script;
  std::string witness;
  std::string expected;
};

std::string write_start();
Greeting read_greeting(std::string_view line);

// Throws OutOfBudget when the line would be too long.
std::string write_run(std::uint64_t id, const Query& query);
// Throws OutOfBudget when the answer is past the limits of the reader.
Reply read_reply(std::string_view line, std::uint64_t id, const Query& query);

// Asks for the query in the implementation's own syntax, and for no answer. The description may be empty.
std::string write_describe(std::uint64_t id, const Query& query);
std::string read_description(std::string_view line, std::uint64_t id);

// Asks for the parts of a bug report. The witness and the right answer are trees, or empty where they are not known.
std::string write_print(std::uint64_t id, const Query& query, std::string_view witness, std::string_view expected);
Printout read_printout(std::string_view line, std::uint64_t id);

// A line of schemas/suite.schema.json, for a query that is no program and a verdict that has an answer.
std::string write_suite_entry(const Query& query, const Verdict& verdict);

}  // namespace roworacle::protocol
